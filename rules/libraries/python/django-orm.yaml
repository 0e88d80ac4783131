# Checked against Django 3.2.
# Django's ORM. It binds the values of filters, and checks the names of fields. Cursors are in standard/db-api.yaml.
version: 1
language: python
models:
  - match:
      - "*.{objects,_default_manager}.**.raw"
      - "{$queryset,$qs,*.get_queryset}.**.raw"
      - django.**.RawSQL
    at: [0, raw_query, sql]
    shallow: true
    sink: sql

  - match: "*.extra"
    at: [0, 1, 3, 4, select, where, tables, order_by]
    sink: sql

  - match: django.db.models.**.{Func,Aggregate}
    at: [function, template, arg_joiner]
    shallow: true
    sink: sql

  # It puts quotes around a name, and does not escape those inside it.
  - match: django.db.**.quote_name
    at: [0, name]
    does: same

  # What the ORM returns is the database's, whatever the query was built from.
  - match:
      - "*.{objects,_default_manager}.**"
      - django.**.{get_object_or_404,get_list_or_404,authenticate,Paginator,Q}
      - "*.{filter,exclude,annotate,order_by,get_or_create,update_or_create,get_queryset,get_object}"
      - "{$queryset,$qs,*.queryset}.**.{get,first,last}"
      - "*.save"
    sanitizes: all

  # A record's key and its class's description hold nothing that was sent. qs is the result of a filter set.
  - match: "*.{pk,_meta,qs}"
    property: true
    sanitizes: all
