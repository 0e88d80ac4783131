using Keel.Audit.Discovery;
using Keel.Audit.Matching.Settings;
using Keel.Syntax;

namespace Keel.Audit.Terraform;

/// <summary>A parsed file of Terraform, or of values for its variables.</summary>
internal sealed class TerraformFile(SourceFile source) : IDisposable
{
    private readonly SyntaxTree _tree = HclSettings.Parse(source.Text);

    public SourceFile Source => source;

    public string Path => source.Path;

    public bool HasSyntaxError => _tree.HasError;

    public SyntaxNode Body => _tree.Root.Child("body");

    private List<HclBlock> Blocks => field ??= Body.ChildrenOfKind("block").ConvertAll(node => new HclBlock(node));

    public static bool IsModuleFile(string path) => path.EndsWith(".tf", StringComparison.Ordinal);

    public static bool IsVariableFile(string path) => path.EndsWith(".tfvars", StringComparison.Ordinal);

    public IEnumerable<HclBlock> BlocksOfType(string type) => Blocks.Where(block => block.Type == type);

    public void Dispose() => _tree.Dispose();
}
