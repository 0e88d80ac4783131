using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;

class RoslynSample
{
    async Task Run([FromBody] string text, Stream assembly)
    {
        var state = await CSharpScript.RunAsync("var total = 0;");
        await state.ContinueWithAsync(text); // finding: code-injection
        var tree = CSharpSyntaxTree.ParseText(text);
        CSharpCompilation.Create("plugin", [tree]).Emit(assembly); // finding: code-injection
    }
}
