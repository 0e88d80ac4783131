using SharpCompress.Readers;

class SharpCompressSample
{
    void Unpack(IReader reader)
    {
        reader.WriteEntryToFile(Path.Combine("/srv", reader.Entry.Key)); // finding: path-traversal medium
        reader.WriteEntryToDirectory("/srv");
    }
}
