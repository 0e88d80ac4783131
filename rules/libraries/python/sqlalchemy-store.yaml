# Only the names were checked, against the source of SQLAlchemy as of August 2026 and Flask-SQLAlchemy 3.0.
# What SQLAlchemy stores and gives back, with Flask-SQLAlchemy, SQLModel and Flask-Login.
version: 1
language: python
models:
  - match:
      - sqlalchemy.**.{declarative_base,DeclarativeBase,generate_base}
      - "{SQLAlchemy,db}.Model"
      - sqlmodel.SQLModel
    store:
      action: entity
      api: sqlalchemy
      declares:
        table: __tablename__

  - match:
      - $column.{Integer,BigInteger,SmallInteger,Float,Double,Numeric,Boolean,Enum,Uuid,UUID}
      - $column.{Date,DateTime,Time,Interval,datetime,date}
    store: clean

  - match: $column.{relationship,Relationship}
    store:
      action: relation
      table: [0, argument]

  - match: $store.sqlalchemy.query
    store: open

  # Flask-Login leaves the class to the application, which nearly always calls it User.
  - match: flask_login.current_user
    store:
      action: open
      api: sqlalchemy
      table_name: User

  - match: "{sqlalchemy,flask_sqlalchemy,sqlmodel}.**.text"
    store:
      action: sql
      statement: [0, text]

  - match: $store.sql.{bindparams,params}
    store:
      action: sql
      values: all

  # The first argument is a model, or a statement that was built from one.
  - match:
      - "*.{query,select,insert,update,exec,scalars,scalar,paginate}"
      - "*.{get,get_one,get_or_404,first_or_404,one_or_404}"
    store:
      action: read
      table: 0

  - match:
      - $store.sqlalchemy.{filter,filter_by,where,order_by,group_by,having,limit,offset,distinct,options,slice}
      - $store.sqlalchemy.{join,outerjoin,select_from,with_for_update,unique,scalars,paginate,fetchall}
      - $store.sqlalchemy.{all,first,one,one_or_none,get,get_or_404,first_or_404,one_or_404}
      - $store.sqlalchemy.{scalar,scalar_one,scalar_one_or_none}
      - $store.sql.{all,mappings,unique}
    store: read

  # A page of Flask-SQLAlchemy has its records here.
  - match: $store.sqlalchemy.items
    store: open

  - match: $store.sql.{first,one,one_or_none}
    store:
      action: read
      returns: row

  - match: $store.sql.{scalar,scalar_one,scalar_one_or_none}
    store:
      action: read
      returns: value

  - match: $store.sql.scalars
    store:
      action: read
      returns: values

  - match: "*.{add,add_all,merge,bulk_save_objects}"
    unless:
      receiver:
        is:
          - list
          - map
    store:
      action: create
      table: 0
      fields: 0

  - match: $store.sqlalchemy.{values,update}
    store:
      action: update
      fields: [0, $keywords]

  # A session notices assignments, and writes them when it is flushed.
  - match: $store.sqlalchemy.$field=
    store:
      action: update
      key: 0
      values: 1

  - match: $store.sqlalchemy.delete
    store: delete

  - match: "*.delete"
    store:
      action: delete
      table: 0
