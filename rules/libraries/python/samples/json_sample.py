import json

import pymongo
from flask import request


def search():
    users = pymongo.MongoClient().shop.users
    users.find({"name": request.args["name"]})
    users.find({"name": json.loads(request.args["name"])})  # finding: nosql-injection
