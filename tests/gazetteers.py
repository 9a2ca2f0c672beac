"""Small gazetteers, in GeoNames' own format."""


def feature(geonames, name, codes, point=(29.76, -95.36), population=5000, kind="P.PPL", other_names=""):
    """A line of the main table. `codes` is such as US.TX.201."""
    country, province, county = [*codes.split("."), "", ""][:3]
    cells = [geonames, name, name, other_names, *point, *kind.split("."), country, "", province, county]
    return "\t".join(map(str, [*cells, "", "", population, "", 12, "Etc/UTC", "2024-01-01"])) + "\n"


def division(geonames, name, codes):
    """A line of admin1CodesASCII.txt or admin2Codes.txt."""
    return f"{codes}\t{name}\t{name}\t{geonames}\n"


def write(path, *lines):
    path.write_text("".join(lines), encoding="utf-8")
    return path
