using MongoDB.Bson;
using MongoDB.Driver;

class MongoDbSample
{
    void Find([FromQuery] string name, IMongoCollection<BsonDocument> items)
    {
        items.Find("{ name: '" + name + "' }"); // finding: code-injection
        items.Find(BsonDocument.Parse(name)); // finding: nosql-injection
        items.Find(Builders<BsonDocument>.Filter.Eq("name", name));
        items.InsertOne(BsonDocument.Parse(name));
    }
}
