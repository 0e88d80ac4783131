using Microsoft.Extensions.AI;

class ExtensionsAiSample
{
    async Task Ask([FromQuery] string question, IChatClient chat)
    {
        new ChatMessage(ChatRole.System, "Answer " + question); // finding: ai.input-in-system-prompt
        var answer = await chat.GetResponseAsync([new ChatMessage(ChatRole.User, question)]);
        Process.Start(answer.Text); // finding: command-injection
        AIFunctionFactory.Create((string name) => File.ReadAllText(name)); // finding: path-traversal
    }
}
