using Keel.Audit.Discovery;
using Keel.Audit.Matching;
using Keel.Audit.Matching.Settings;
using Keel.Platform.Files;

namespace Keel.Audit.Terraform;

/// <summary>
/// Runs the setting rules on Terraform, with variables and locals resolved. A module is a folder, and it is checked
/// once for each way in which the project uses it. A module that no other calls is used with each of its files of
/// values, or else with its defaults. Any other module is used by each call of it.
/// </summary>
internal sealed class TerraformAnalysis(Matcher matcher, FileGuard guard) : IDisposable
{
    /// <summary>Uses of one module mostly repeat each other, and modules that call each other never end.</summary>
    private const int MaxUsesOfModule = 100;

    /// <summary>The files of each module, by its folder.</summary>
    private readonly Dictionary<string, List<TerraformFile>> _modules = [];

    private readonly List<TerraformFile> _variableFiles = [];
    private readonly Dictionary<string, int> _useCounts = [];
    private readonly Queue<ModuleInstance> _unchecked = [];

    public List<Hit> Hits { get; } = [];

    public static bool Covers(string path) => TerraformFile.IsModuleFile(path) || TerraformFile.IsVariableFile(path);

    public void Run(IEnumerable<SourceFile> sources, CancellationToken cancel)
    {
        foreach (var source in sources)
        {
            cancel.ThrowIfCancellationRequested();
            guard.Run(source.Path, () => Add(new TerraformFile(source)));
        }

        // A module that is called comes last, and is taken with its defaults only if no call has reached it.
        var called = _modules.Values.SelectMany(files => files).SelectMany(CalledFolders).ToHashSet();
        var variableFilesByModule = _variableFiles.ToLookup(ModuleOfVariableFile);
        foreach (var folder in _modules.Keys.OrderBy(called.Contains).Where(name => !_useCounts.ContainsKey(name)))
        {
            AddUsesAsRoot(folder, [.. variableFilesByModule[folder]]);
            while (_unchecked.TryDequeue(out var instance))
            {
                cancel.ThrowIfCancellationRequested();
                Check(instance);
            }
        }
    }

    public void Dispose()
    {
        foreach (var file in _modules.Values.SelectMany(files => files).Concat(_variableFiles))
        {
            file.Dispose();
        }
    }

    /// <summary>Terraform loads these files from a module's folder without being told to.</summary>
    private static bool IsAlwaysLoaded(TerraformFile file, string folder)
    {
        var isAutomatic = IsMainVariableFile(file) || file.Path.EndsWith(".auto.tfvars", StringComparison.Ordinal);
        return isAutomatic && Paths.Parent(file.Path) == folder;
    }

    private static bool IsMainVariableFile(TerraformFile file) => Path.GetFileName(file.Path) == "terraform.tfvars";

    private void Add(TerraformFile file)
    {
        if (file.HasSyntaxError)
        {
            guard.MarkPartial(file.Path, PartialCause.SyntaxError);
        }

        if (TerraformFile.IsVariableFile(file.Path))
        {
            _variableFiles.Add(file);
            return;
        }

        var folder = Paths.Parent(file.Path);
        _modules.TryAdd(folder, []);
        _modules[folder].Add(file);
    }

    /// <summary>The nearest module at or above the file, as for <c>environments/production.tfvars</c>.</summary>
    private string ModuleOfVariableFile(TerraformFile file)
    {
        var folder = Paths.Parent(file.Path);
        while (folder.Length > 0 && !_modules.ContainsKey(folder))
        {
            folder = Paths.Parent(folder);
        }

        return folder;
    }

    private IEnumerable<string> CalledFolders(TerraformFile file) => CallsIn(file).Select(call => call.Folder);

    /// <summary>What examples and tests pass to a module says nothing of how it is deployed.</summary>
    private IEnumerable<(HclBlock Block, string Folder)> CallsIn(TerraformFile file)
    {
        if (FileKinds.IsTestOrProse(file.Path) || SampleFiles.IsSample(file.Path))
        {
            yield break;
        }

        foreach (var block in file.BlocksOfType("module"))
        {
            var source = block.Argument("source").Text.Trim('"');
            var folder = Paths.NormalizeFromRoot($"/{Paths.Parent(file.Path)}/{source}").Trim('/');
            if (source.StartsWith('.') && _modules.ContainsKey(folder))
            {
                yield return (block, folder);
            }
        }
    }

    private void AddUsesAsRoot(string folder, List<TerraformFile> variableFiles)
    {
        // Later files take precedence, and Terraform loads terraform.tfvars first.
        var common = variableFiles.Where(file => IsAlwaysLoaded(file, folder)).OrderByDescending(IsMainVariableFile);
        var choices = variableFiles.Except(common).DefaultIfEmpty();
        foreach (var choice in choices)
        {
            if (AddUse(folder) is not { } instance)
            {
                return;
            }

            foreach (var file in common.Append(choice).OfType<TerraformFile>())
            {
                instance.Assign(file.Body, instance.EvaluatorFor(file));
            }
        }
    }

    /// <summary>Queues a use of a module for checking. Returns null if the module has had too many.</summary>
    private ModuleInstance? AddUse(string folder)
    {
        var files = _modules[folder];
        _useCounts[folder] = _useCounts.GetValueOrDefault(folder) + 1;
        if (_useCounts[folder] > MaxUsesOfModule)
        {
            guard.MarkPartial(files[0].Path, PartialCause.Budget("uses of a Terraform module"));
            return null;
        }

        var instance = new ModuleInstance(files);
        _unchecked.Enqueue(instance);
        return instance;
    }

    private void Check(ModuleInstance instance)
    {
        foreach (var file in instance.Files)
        {
            guard.Run(file.Path, () => CheckFile(file, instance.EvaluatorFor(file)));
            if (instance.Budget.RanOut)
            {
                guard.MarkPartial(file.Path, PartialCause.Budget("values of a Terraform module"));
            }
        }
    }

    private void CheckFile(TerraformFile file, HclEvaluator evaluator)
    {
        matcher.MatchSettings(file.Source, HclSettings.Read(file.Body, evaluator), Hits.Add);
        foreach (var (block, folder) in CallsIn(file))
        {
            foreach (var repetition in evaluator.Repeat(block))
            {
                AddUse(folder)?.Assign(block.Body, repetition);
            }
        }
    }
}
