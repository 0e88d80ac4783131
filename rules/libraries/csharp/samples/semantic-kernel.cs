using Microsoft.SemanticKernel;
using Microsoft.SemanticKernel.ChatCompletion;

class SemanticKernelSample
{
    [KernelFunction]
    public string Read(string name) => File.ReadAllText("/srv/" + name); // finding: path-traversal

    async Task Ask([FromQuery] string question, Kernel kernel, ChatHistory history)
    {
        history.AddSystemMessage("Answer " + question); // finding: ai.input-in-system-prompt
        history.AddUserMessage(question);
        await kernel.InvokePromptAsync("Answer " + question); // finding: ai.input-in-system-prompt
        var answer = await kernel.InvokePromptAsync("Write SQL for {{$q}}", new() { ["q"] = question });
        new SqlCommand(answer.GetValue<string>()); // finding: sql-injection
    }
}
