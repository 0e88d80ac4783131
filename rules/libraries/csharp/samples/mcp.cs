using ModelContextProtocol.Server;

static class McpSample
{
    [McpServerTool]
    public static void Delete([Description("The note")] string name, NoteService notes)
    {
        File.Delete("/srv/" + name); // finding: path-traversal
        File.Delete(notes.Index);
    }
}
