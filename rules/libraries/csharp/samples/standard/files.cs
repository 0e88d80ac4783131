class FilesSample
{
    async Task Open([FromQuery] string name, [FromBody] Stream body)
    {
        await File.WriteAllTextAsync(contents: "", path: "/srv/" + name); // finding: path-traversal
        await File.WriteAllTextAsync("/srv/note", name);
        File.Move("/srv/draft", Path.Combine("/srv", name)); // finding: path-traversal
        new FileInfo(Path.Combine("/srv", name)).Delete(); // finding: path-traversal
        new StreamReader(Path.Combine("/srv", name)); // finding: path-traversal
        new StreamReader(body);
        File.Delete(Path.Combine("/srv", new FileInfo(name).Name));
        foreach (var file in Directory.GetFiles(name)) // finding: path-traversal
        {
            File.Delete(file);
        }
    }

    void Record([FromQuery] string name)
    {
        new SqlCommand($"insert into files values ('{new FileInfo(name).Name}')"); // finding: sql-injection
    }

    void DeleteChecked([FromQuery] string name)
    {
        if (!name.Contains("..") && !Path.IsPathRooted(name))
        {
            File.Delete(Path.Combine("/srv", name));
        }

        if (!name.Contains("..") && !Path.IsPathFullyQualified(name))
        {
            File.Delete(Path.Combine("/srv", name)); // finding: path-traversal
        }

        if (char.IsLetter(name, 0))
        {
            File.Delete(Path.Combine("/srv", name)); // finding: path-traversal
        }
    }
}
