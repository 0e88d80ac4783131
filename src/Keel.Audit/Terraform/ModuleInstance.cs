using Keel.Syntax;

namespace Keel.Audit.Terraform;

/// <summary>
/// One use of a module, with the values that its variables have in that use. Locals are evaluated when first read.
/// </summary>
internal sealed class ModuleInstance
{
    private readonly Dictionary<string, (TerraformFile File, SyntaxNode Expression)> _localDefinitions = [];

    /// <summary>A local that is being evaluated maps to null, so one that depends on itself is unknown.</summary>
    private readonly Dictionary<string, HclValue?> _locals = [];

    /// <param name="files">The module's files, which are all in one folder.</param>
    public ModuleInstance(List<TerraformFile> files)
    {
        Files = files;
        foreach (var file in files)
        {
            foreach (var variable in file.BlocksOfType("variable"))
            {
                if (variable.Argument("default") is { Exists: true } fallback)
                {
                    Variables.Entries[variable.Name] = EvaluatorFor(file).Evaluate(fallback);
                }
            }

            var definitions = file.BlocksOfType("locals").SelectMany(block => HclBlock.ArgumentsIn(block.Body));
            foreach (var (name, expression) in definitions)
            {
                _localDefinitions[name] = (file, expression);
            }
        }
    }

    public List<TerraformFile> Files { get; }

    public EvaluationBudget Budget { get; } = new();

    /// <summary>What <c>var</c> stands for. A variable with no default and no assigned value is missing.</summary>
    public HclValue.Map Variables { get; } = new([]);

    public HclEvaluator EvaluatorFor(TerraformFile file) => new(this, file.Path);

    /// <summary>Gives values to variables, from a file of values or from the block that calls the module.</summary>
    public void Assign(SyntaxNode body, HclEvaluator evaluator)
    {
        foreach (var (name, expression) in HclBlock.ArgumentsIn(body))
        {
            Variables.Entries[name] = evaluator.Evaluate(expression);
        }
    }

    /// <summary>Null if the module does not define it.</summary>
    public HclValue? Local(string name)
    {
        if (_localDefinitions.TryGetValue(name, out var definition) && _locals.TryAdd(name, null))
        {
            _locals[name] = EvaluatorFor(definition.File).Evaluate(definition.Expression);
        }

        return _locals.GetValueOrDefault(name);
    }
}
