<?xml version="1.0" encoding="utf-8"?>
{% from "revisions.html" import wording %}
{% set uris = release().uris %}
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>{{ uris.base }}changes</id>
  <title>Changes to FAST</title>
  <updated>{{ release().meta("published") }}</updated>
  <author><name>{{ uris.base }}</name></author>
  <rights>{{ credit }}</rights>
  <link rel="alternate" type="text/html" href="{{ url('changes') }}"/>
  {% for relation, address in links.items() %}
  <link rel="{{ relation }}" type="application/atom+xml" href="{{ address }}"/>
  {% endfor %}
  {% for item in items %}
  <entry>
    <id>{{ uris.base }}changes#{{ item.release.number }}-{{ item.revision.id }}</id>
    <title>{{ item.revision.kind | capitalize }}: {{ item.revision.label }}</title>
    <updated>{{ item.release.published }}</updated>
    <link rel="alternate" type="text/html" href="{{ url('fast/%s.html' % (item.revision.id | slug)) }}"/>
    <link rel="related" href="{{ uris.concept(item.revision.id) }}"/>
    <category term="{{ item.revision.kind }}"/>
    <category term="{{ item.revision.facet }}" scheme="{{ uris.base }}facet/"/>
    <summary>{{ item.revision.kind | capitalize }} in release {{ item.release.number }}.
      {%- for change in item.changes %} {{ wording(change) }}: {{ change.linked.label if change.linked else change.value }}{{ ";" if not loop.last }}{% endfor %}
      {%- if item.more %}; and {{ item.more | number }} more{% endif %}</summary>
  </entry>
  {% endfor %}
</feed>
