using System.Text.Json;
using Keel.Platform.Documents;

namespace Keel.Agent.Importing;

/// <summary>Finds which messages of a Claude Code transcript belong to the conversation as it ended.</summary>
/// <remarks>
/// The transcript is a tree, in which each record names its parent and a rewind starts a new branch. The main branch is
/// the path from the last record back to the root. Parallel tool calls fork the tree too, so whatever belongs to a
/// reply on that path also counts: the reply's other blocks, and the results of its calls.
/// </remarks>
internal sealed class ClaudeMainBranch
{
    // Each candidate for the last record costs a walk to the root. This limit bounds the time for a file that ends in
    // many unconnected records.
    private const int MaxLeavesToTry = 100;

    private readonly Dictionary<string, string?> _parentIds;
    private readonly HashSet<string> _recordIds;
    private readonly HashSet<string> _replyIds;
    private readonly HashSet<string> _callIds;

    /// <param name="messages">The records of the user and the assistant, in the order of the file.</param>
    /// <param name="parentIds">Maps the id of each record to the id of its parent.</param>
    public ClaudeMainBranch(List<JsonElement> messages, Dictionary<string, string?> parentIds)
    {
        _parentIds = parentIds;
        _recordIds = FindMainPath(messages);
        _replyIds = [.. messages.Where(IsOnPath).Select(ReplyIdOf).OfType<string>()];

        var blocks = messages.Where(IsPartOfMessageOnPath).SelectMany(BlocksOf);
        _callIds = [.. blocks.Select(block => block.Text("id")).OfType<string>()];
    }

    public bool Contains(JsonElement record) => IsPartOfMessageOnPath(record) || AnswersCallOnPath(record);

    private static string IdOf(JsonElement record) => record.Text("uuid")!;

    /// <summary>Each block of a reply has a record of its own, and they all share this id.</summary>
    private static string? ReplyIdOf(JsonElement record) => record.Member("message").Text("id");

    private static IEnumerable<JsonElement> BlocksOf(JsonElement record) => record.Member("message").Items("content");

    private bool IsOnPath(JsonElement record) => _recordIds.Contains(IdOf(record));

    private bool IsPartOfMessageOnPath(JsonElement record) =>
        IsOnPath(record) || _replyIds.Contains(ReplyIdOf(record) ?? "");

    private bool AnswersCallOnPath(JsonElement record) =>
        BlocksOf(record).Any(block => _callIds.Contains(block.Text("tool_use_id") ?? ""));

    private HashSet<string> FindMainPath(List<JsonElement> messages)
    {
        if (messages.Count == 0)
        {
            return [];
        }

        var lastReplyIndex = messages.FindLastIndex(record => record.Text("type") == "assistant");
        if (lastReplyIndex < 0)
        {
            return PathToRoot(messages[^1]);
        }

        // The last record may be a stray one that is not connected to the conversation, so the path must run through
        // the last reply.
        var lastReply = messages[lastReplyIndex];
        var leaves = messages.Skip(lastReplyIndex).Reverse().Take(MaxLeavesToTry);
        var pathThroughReply = leaves.Select(PathToRoot).FirstOrDefault(path => path.Contains(IdOf(lastReply)));
        return pathThroughReply ?? PathToRoot(lastReply);
    }

    private HashSet<string> PathToRoot(JsonElement leaf)
    {
        HashSet<string> path = [];
        var id = IdOf(leaf);

        // A damaged file may have a cycle.
        while (id is not null && !path.Contains(id))
        {
            path.Add(id);
            id = _parentIds.GetValueOrDefault(id);
        }

        return path;
    }
}
