namespace Keel.Platform.Text;

/// <summary>Reads text files that are built into the program as resources.</summary>
public static class EmbeddedText
{
    /// <summary>Reads a resource from the assembly that defines <paramref name="owner"/>.</summary>
    public static string Read(Type owner, string name)
    {
        using var reader = new StreamReader(owner.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
