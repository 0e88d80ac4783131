import pymongo
from bson import ObjectId
from flask import request

users = pymongo.MongoClient().shop.users


def search():
    users.find(filter={"name": request.json["name"]})  # finding: nosql-injection
    users.find({"name": request.args["name"]})
    users.find_one({"_id": ObjectId(request.json["id"])})
    users.find({"$where": f"this.name == '{request.args['name']}'"})  # finding: code-injection
    users.aggregate([{"$match": request.json}])  # finding: nosql-injection
