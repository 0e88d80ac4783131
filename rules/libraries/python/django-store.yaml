# Only the names were checked, against Django 3.2, which lacks the asynchronous methods.
# What Django's ORM stores and gives back, with model forms and the model serializers of Django REST framework.
version: 1
language: python
models:
  - match:
      - django.**.models.Model
      - django.**.{AbstractUser,AbstractBaseUser}
    store:
      action: entity
      api: django
      declares:
        table: Meta.db_table

  - match:
      - django.**.ModelForm
      - rest_framework.**.{ModelSerializer,HyperlinkedModelSerializer}
    store:
      action: entity
      api: django-form
      declares:
        entity: Meta.model
        fillable: Meta.fields

  # Forms and serializers reject anything else for a slug, an address or a field with choices.
  - match:
      - $column.{*IntegerField,*AutoField,FloatField,DecimalField,BooleanField,UUIDField}
      - $column.{DateField,DateTimeField,TimeField,DurationField}
      - $column.{SlugField,GenericIPAddressField,choices}
    store: clean

  - match: $column.{validators,EmailField,URLField}
    store: check

  - match: $column.{ForeignKey,OneToOneField,ManyToManyField}
    store:
      action: relation
      table: [0, to]

  - match: $store.django.{objects,_default_manager,object_list}
    store: open

  - match:
      - django.contrib.auth.models.User
      - django.contrib.auth.get_user_model
      - "{$request,request}.user"
    store:
      action: open
      api: django
      table_name: User

  - match: django.**.{get_object_or_404,get_list_or_404,Paginator}
    store:
      action: read
      table: 0

  - match:
      - $store.django.{all,filter,exclude,order_by,reverse,distinct,annotate,values,only,defer,using,iterator}
      - $store.django.{select_related,prefetch_related,select_for_update,page,get_page}
      - $store.django.{,a}{get,first,last,latest,earliest}
    store: read

  - match: $store.django.values_list
    store:
      action: read
      key: all
      returns: values

  - match: $store.django.{create,acreate}
    store:
      action: create
      fields: $keywords

  - match: $store.django.{,a}{get_or_create,update_or_create}
    store:
      action: create
      fields: [defaults, create_defaults, $keywords]

  - match: $store.django.{bulk_create,abulk_create,bulk_update,abulk_update}
    store:
      action: create
      fields: 0

  - match: $store.django.{save,asave}
    store:
      action: update
      fields: receiver

  - match: $store.django.{update,aupdate}
    store:
      action: update
      fields: $keywords

  - match: $store.django-form.save
    store:
      action: update
      api: django
      copies: receiver

  - match: $store.django.{delete,adelete}
    store: delete
