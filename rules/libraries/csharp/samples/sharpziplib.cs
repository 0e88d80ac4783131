using ICSharpCode.SharpZipLib.Zip;

class SharpZipLibSample
{
    void Unpack(ZipFile archive)
    {
        foreach (ZipEntry item in archive)
        {
            File.Create(Path.Combine("/srv", item.Name)); // finding: csharp.zip-slip medium
            File.Create(Path.Combine("/srv", Path.GetFileName(item.Name)));
        }
    }
}
