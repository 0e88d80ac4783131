class ConfigurationSample
{
    void Open([FromQuery] string name, IConfiguration settings)
    {
        File.OpenRead(settings["Folders:" + name]);
        File.OpenRead(settings["Folder"] + name); // finding: path-traversal
    }
}
