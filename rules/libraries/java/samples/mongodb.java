import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import org.bson.Document;

class MongoDbSample {
    void find(@RequestParam String name, MongoCollection<Document> items) {
        Document.parse("{ name: '" + name + "' }"); // finding: code-injection
        items.find(Filters.where("this.name == '" + name + "'")); // finding: code-injection
        items.find(Document.parse(name)); // finding: nosql-injection
        items.find(Filters.eq("name", name));
        items.insertOne(Document.parse(name));
    }
}
