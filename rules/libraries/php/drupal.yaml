# Drupal. Its request and responses are Symfony's.
version: 1
language: php
models:
  - match:
      - Drupal.request.{query,request,cookies,headers,get,getContent}
      - "{FormStateInterface,$form_state}.{getValue,getValues,getUserInput}"
    source: remote

  - match:
      - db_query
      - db_query_range
      - "*.{queryRange,addExpression}"
    at: 0
    shallow: true
    sink: sql
    sanitizes: all

  - match: "{database,$database,Connection}.select.**.{where,having}"
    at: 0
    shallow: true
    sink: sql

  # The condition of a join is SQL. Fields for sorting and grouping are escaped.
  - match: "{database,$database,Connection}.select.**.{join,innerJoin,leftJoin}"
    at: [2, condition]
    shallow: true
    sink: sql

  - match: "*.{escapeTable,escapeField}"
    sanitizes: sql

  # These mark text as safe markup. Placeholders are escaped, but the template is not.
  - match:
      - Markup.create
      - "{FormattableMarkup,TranslatableMarkup}.new"
    at: 0
    shallow: true
    sink: xss
    sanitizes: xss

  - match:
      - Html.escape
      - Xss.{filter,filterAdmin}
      - "{check_plain,check_markup,filter_xss,filter_xss_admin}"
    sanitizes: xss

  - match:
      - t
      - "{ControllerBase,FormBase,StringTranslationTrait}.t"
    when:
      0:
        constant: true
    sanitizes: xss

  - match: TrustedRedirectResponse.new
    shallow: true
    sink: redirect

  - match: Url.fromRoute
    sanitizes: all
