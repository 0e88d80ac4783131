import os

from django.db import connection
from django.db.models.expressions import RawSQL
from inventory.models import Item


def search(request):
    name = request.GET["name"]
    Item.objects.raw(raw_query=f"SELECT * FROM item WHERE name = '{name}'")  # finding: sql-injection
    Item.objects.raw("SELECT * FROM item WHERE name = %s", [name])
    Item.objects.all().extra(where=[f"name = '{name}'"])  # finding: sql-injection
    Item.objects.all().extra(where=["name = %s"], params=[name])
    Item.objects.annotate(rank=RawSQL("rank(" + name + ")", []))  # finding: sql-injection
    os.system(Item.objects.filter(name=name).order_by(name).first().command)
    Item.objects.all().extra(None, [f"name = '{name}'"])  # finding: sql-injection
    Item.objects.raw("SELECT * FROM " + connection.ops.quote_name(name))  # finding: sql-injection
