using System.Formats.Tar;
using System.IO.Compression;

class ArchivesSample
{
    void Unpack(TarReader tar)
    {
        using var zip = ZipFile.OpenRead("/srv/upload.zip");
        foreach (var item in zip.Entries)
        {
            item.ExtractToFile(Path.Combine("/srv", item.FullName)); // finding: csharp.zip-slip medium
            item.ExtractToFile(Path.Combine("/srv", item.Name));
            new SqlCommand($"insert into files values ('{item.Name}')"); // finding: sql-injection medium
        }

        File.Create(Path.Combine("/srv", tar.GetNextEntry().Name)); // finding: csharp.zip-slip medium
    }

    void UnpackAll([FromBody] Stream body, [FromQuery] string folder)
    {
        ZipFile.ExtractToDirectory(body, "/srv");
        ZipFile.ExtractToDirectory(body, "/srv/" + folder); // finding: path-traversal
    }
}
