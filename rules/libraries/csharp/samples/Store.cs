namespace Shop.Data;

public interface IStore
{
    Task SaveAsync(string name);
}

public sealed class FileStore : IStore
{
    public Task SaveAsync(string name) => File.WriteAllTextAsync("/srv/" + name, ""); // finding: path-traversal
}

public static class Texts
{
    public static string Shout(this string text) => text + "!";
}
