"""The database of a release.

A heading is keyed by `n`, its id as a number. `heading`, `lc` and `gazetteer` hold what the sources say;
the rest follows. Any change here needs a new FORMAT and a step in `migrations.py`.
"""

FORMAT = 2
APPLICATION_ID = 0x46415354  # "FAST"

# So few names are in these facets that a page of them needs an index.
SMALL_FACETS = "facet IN ('chronological', 'form', 'event', 'meeting', 'title')"

FORMAT_1_TABLES = f"""
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- What the sources say. `origin` is "stated", "minted" for a missing ancestor of a place, or "absent" for a
-- heading that was published once and is no longer in the input.
CREATE TABLE heading (
    n INTEGER PRIMARY KEY, facet TEXT NOT NULL, label TEXT NOT NULL, retired INTEGER NOT NULL,
    origin TEXT NOT NULL, uses INTEGER NOT NULL, details TEXT
);
-- `probes` has checksums of the look-ups that converting the heading made; NULL until it is converted.
CREATE TABLE lc (
    id INTEGER PRIMARY KEY, uri TEXT NOT NULL, key TEXT NOT NULL, label TEXT NOT NULL,
    retired INTEGER NOT NULL, details TEXT, probes BLOB
);

-- The parts of those records that are looked up or joined. `text` is empty for a heading's own label.
CREATE TABLE name (
    key TEXT, facet TEXT, n INTEGER, via TEXT, text TEXT, PRIMARY KEY (key, facet, n, via, text)
) WITHOUT ROWID;
CREATE TABLE relation (
    n INTEGER NOT NULL, kind TEXT NOT NULL, target INTEGER, label TEXT NOT NULL, facet TEXT
);
CREATE TABLE claim (n INTEGER, uri TEXT, kind TEXT NOT NULL, PRIMARY KEY (n, uri)) WITHOUT ROWID;
CREATE TABLE lc_variant (key TEXT, lc INTEGER, PRIMARY KEY (key, lc)) WITHOUT ROWID;
CREATE TABLE lc_relation (lc INTEGER, kind TEXT, target TEXT, PRIMARY KEY (lc, kind, target)) WITHOUT ROWID;

-- What linking derives.
CREATE TABLE conversion (lc INTEGER, n INTEGER, role TEXT NOT NULL, PRIMARY KEY (lc, n)) WITHOUT ROWID;
CREATE TABLE successor (n INTEGER, target INTEGER, PRIMARY KEY (n, target)) WITHOUT ROWID;
CREATE TABLE broader (n INTEGER, target INTEGER, PRIMARY KEY (n, target)) WITHOUT ROWID;
CREATE TABLE related (n INTEGER, target INTEGER, PRIMARY KEY (n, target)) WITHOUT ROWID;
-- A row here overrides what the heading's record says of the same URI. The kind "dropped" removes it.
CREATE TABLE match (
    n INTEGER, uri TEXT, kind TEXT NOT NULL, label TEXT NOT NULL, PRIMARY KEY (n, uri)
) WITHOUT ROWID;
-- `parent` is 0 at the top, `area` the code of the area that the place is, `size` the places within it.
CREATE TABLE place (
    n INTEGER PRIMARY KEY, codes TEXT NOT NULL, parent INTEGER NOT NULL,
    area TEXT NOT NULL, size INTEGER NOT NULL
);

-- Search. `searched` has each text that leads to a live heading: NULL for its label, a variant, or the label
-- of a `former` heading. `word` counts the texts that have a word, for near spellings.
CREATE TABLE searched (
    serial INTEGER PRIMARY KEY AUTOINCREMENT, n INTEGER NOT NULL, text TEXT, former INTEGER NOT NULL
);
CREATE VIRTUAL TABLE search USING fts5(
    tokens, content = '', detail = none, columnsize = 0, prefix = '1 2 3 4',
    tokenize = "ascii tokenchars '+#&!$%=-'"
);
CREATE TABLE word (word TEXT PRIMARY KEY, texts INTEGER NOT NULL) WITHOUT ROWID;

-- History, which each release hands on to the next. `restores` is the release that a rollback went back to.
-- A revision is what one release did to one heading; `changes` lists its actions, elements and values.
CREATE TABLE release (
    number INTEGER PRIMARY KEY, published TEXT NOT NULL, kind TEXT NOT NULL, sources TEXT NOT NULL,
    restores INTEGER, concepts INTEGER NOT NULL, effect TEXT NOT NULL
);
CREATE TABLE revision (
    id INTEGER PRIMARY KEY, release INTEGER NOT NULL, n INTEGER NOT NULL, facet TEXT NOT NULL,
    label TEXT NOT NULL, kind TEXT NOT NULL, changes TEXT NOT NULL
);
-- The source's own record of each heading that has been edited, so that the next one can take the edits over.
CREATE TABLE unedited (
    n INTEGER PRIMARY KEY, facet TEXT NOT NULL, label TEXT NOT NULL, retired INTEGER NOT NULL, details TEXT
);
-- The supplements that still have the last word on each of their headings.
CREATE TABLE applied (digest TEXT, n INTEGER, PRIMARY KEY (digest, n)) WITHOUT ROWID;

CREATE INDEX applied_n ON applied (n);
CREATE INDEX revision_n ON revision (n);
CREATE INDEX name_small_facet ON name (facet, key) WHERE {SMALL_FACETS};
CREATE INDEX heading_unstated ON heading (origin) WHERE origin != 'stated';
CREATE INDEX heading_retired ON heading (retired) WHERE retired;
CREATE UNIQUE INDEX lc_uri ON lc (uri);
CREATE INDEX lc_key ON lc (key);
CREATE INDEX relation_n ON relation (n);
CREATE INDEX claim_uri ON claim (uri, kind);
CREATE INDEX lc_relation_target ON lc_relation (target, kind);
CREATE INDEX conversion_split ON conversion (n) WHERE role = 'split';
CREATE INDEX successor_target ON successor (target);
CREATE INDEX broader_target ON broader (target);
CREATE INDEX match_uri ON match (uri);
CREATE INDEX place_parent ON place (parent, size DESC);
CREATE INDEX place_area ON place (area) WHERE area != '';
"""


FORMAT_2_TABLES = """
-- The towns, provinces and counties of the gazetteer, by their GeoNames id. `level` is 1 for a province,
-- 2 for a county and 0 for a town. `country`, `province` and `county` are GeoNames' codes, or empty.
-- `other_names` are parted by tabs. `key` is the match key of a town's name, and empty for the others.
CREATE TABLE gazetteer (
    geonames INTEGER PRIMARY KEY, level INTEGER NOT NULL, name TEXT NOT NULL, other_names TEXT NOT NULL,
    country TEXT NOT NULL, province TEXT NOT NULL, county TEXT NOT NULL,
    latitude REAL, longitude REAL, population INTEGER NOT NULL, key TEXT NOT NULL
);

-- Where a place is. `geonames` is NULL unless the gazetteer has it.
CREATE TABLE location (
    n INTEGER PRIMARY KEY, latitude REAL NOT NULL, longitude REAL NOT NULL,
    geonames INTEGER, population INTEGER NOT NULL
);
-- The place that a heading names, and the years that it gives.
CREATE TABLE spatial (n INTEGER, target INTEGER, PRIMARY KEY (n, target)) WITHOUT ROWID;
CREATE TABLE years (n INTEGER PRIMARY KEY, first INTEGER, last INTEGER);
-- The rows of `broader` and `related` that no source states, and the rule that gave each.
CREATE TABLE derivation (
    n INTEGER, target INTEGER, kind TEXT, rule TEXT NOT NULL, PRIMARY KEY (n, target, kind)
) WITHOUT ROWID;

-- The headings that a supplement made, or took over from the minted ancestors. They stay without an input.
CREATE TABLE added (n INTEGER PRIMARY KEY);
-- The headings that change files have touched since a build. `digest` is that of the record which the build
-- was given: empty if it had none, and NULL if that is not known.
CREATE TABLE overtaken (n INTEGER PRIMARY KEY, digest TEXT);

CREATE INDEX gazetteer_key ON gazetteer (country, key);
CREATE INDEX location_latitude ON location (latitude, longitude);
CREATE INDEX spatial_target ON spatial (target);
"""

TABLES = FORMAT_1_TABLES + FORMAT_2_TABLES
