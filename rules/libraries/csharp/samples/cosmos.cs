using Microsoft.Azure.Cosmos;

class CosmosSample
{
    void Find([FromQuery] string name, Container items)
    {
        items.GetItemQueryIterator<Item>($"select * from c where c.name = '{name}'"); // finding: sql-injection
        var query = new QueryDefinition("select * from c where c.name = @name").WithParameter("@name", name);
        items.GetItemQueryIterator<Item>(query);
    }
}
