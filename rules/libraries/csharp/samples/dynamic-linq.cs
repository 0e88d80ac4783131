using System.Linq.Dynamic.Core;

class DynamicLinqSample
{
    void Find([FromQuery] string name, IQueryable<Item> items)
    {
        items.Where($"Name == \"{name}\""); // finding: sql-injection
        items.Where("Name == @0", name);
        items.Where(ParsingConfig.Default, name); // finding: sql-injection
        items.Where(item => item.Name == name);
        DynamicExpressionParser.ParseLambda(typeof(Item), typeof(bool), name); // finding: code-injection
    }
}
