using HotChocolate.Types;

[QueryType]
class HotChocolateSample
{
    public static string GetNote(string name, [GlobalState] string tenant)
    {
        File.ReadAllText("/srv/" + tenant);
        return File.ReadAllText("/srv/" + name); // finding: path-traversal
    }

    void Configure(IObjectTypeDescriptor type) =>
        type.Field("note").Resolve(context =>
        {
            return File.ReadAllText(context.ArgumentValue<string>("name")); // finding: path-traversal
        });
}
