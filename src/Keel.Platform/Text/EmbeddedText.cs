namespace Keel.Platform.Text;

public static class EmbeddedText
{
    /// <summary>A text file that is built into the assembly of a type.</summary>
    public static string Read(Type owner, string name)
    {
        using var reader = new StreamReader(owner.Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
