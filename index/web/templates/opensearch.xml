<?xml version="1.0" encoding="UTF-8"?>
<OpenSearchDescription xmlns="http://a9.com/-/spec/opensearch/1.1/">
  <ShortName>{{ site_title | truncate(16, true, "…", 0) }}</ShortName>
  <Description>{{ site_title }}</Description>
  <InputEncoding>UTF-8</InputEncoding>
  <Image type="image/svg+xml" width="16" height="16">{{ base }}/static/icon.svg</Image>
  <Url type="text/html" method="get" template="{{ base }}/?q={searchTerms}"/>
  {% if site.index is not none %}
  <Url type="application/x-suggestions+json" method="get" template="{{ base }}/suggestions.json?q={searchTerms}"/>
  {% endif %}
  <Url type="application/opensearchdescription+xml" rel="self" template="{{ base }}/opensearch.xml"/>
</OpenSearchDescription>
