using Keel.Audit.Discovery;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Masking;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Audit.Rules;

/// <summary>The rules and library models of an audit: those built in, and the user's.</summary>
public sealed class RuleBook
{
    public static readonly string[] Packs = ["general", "web", "embedded", "ai-ml", "cloud", "supply-chain", "custom"];

    private const string LibraryFolder = "rules/libraries/";

    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, Lazy<Library>> _libraries = [];
    private readonly Dictionary<string, Rule> _byId;
    private readonly List<(string[] Languages, List<LibraryModel> Models)> _custom;

    /// <param name="folders">Each is searched for YAML files at any depth.</param>
    public RuleBook(params IEnumerable<string> folders)
    {
        var custom = folders
            .SelectMany(FilesIn)
            .Select(DataFile.ReadMap)
            .Where(file => file.Entries.Count > 0)
            .ToList();
        var builtIn = Resources(name =>
            name.StartsWith("rules/") && !name.StartsWith(LibraryFolder) && name != SecretFinder.OwnRules
        );
        List<string?> sinks = [];
        SortedDictionary<string, Rule> rules = new(StringComparer.Ordinal);
        foreach (
            var (rule, origin) in builtIn
                .SelectMany(file => RuleFile.Read(file, isCustom: false))
                .Concat(custom.SelectMany(file => RuleFile.Read(file, isCustom: true)))
        )
        {
            // The user's rule takes the place of a built-in one, so that no new release can break it by choosing its id.
            rules[rule.Id] =
                rules.GetValueOrDefault(rule.Id) is { } other && (other.Pack == "custom") == (rule.Pack == "custom")
                    ? throw origin.Error($"the id '{rule.Id}' is used twice. Give each rule its own.")
                    : rule;
            sinks.Add(rule.Sink);
        }

        (Rules, _byId) = ([.. rules.Values], new Dictionary<string, Rule>(rules));
        Identity = ContentHash.Of(
            $"{Product.Version} {typeof(RuleBook).Module.ModuleVersionId} {string.Join(' ', custom.Select(YamlEdit.Spell))}"
        );
        Kinds = new SinkKinds(sinks.OfType<string>());
        _custom = custom.ConvertAll(file =>
            (
                file.List("language").Select(name => name.AsChoice(Language.Names)).ToArray(),
                new ModelFile(Rules, Kinds).Read(file, isCustom: true)
            )
        );
        _ = Rules.Where(rule => rule.Pack == "custom").Sum(rule => new ModelFile(Rules, Kinds).CallsOf(rule).Count);
    }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<Rule> Rules { get; }

    /// <summary>Differs whenever the engine or a rule does.</summary>
    internal string Identity { get; }

    internal SinkKinds Kinds { get; }

    public Rule? Find(string id) => _byId.GetValueOrDefault(id);

    /// <summary>The user's models come first, so that theirs decides what a function does. Only a language that occurs has its files read.</summary>
    internal Library LibraryOf(string language) =>
        _libraries.GetOrAdd(language, name => new Lazy<Library>(() => ReadLibrary(name))).Value;

    /// <summary>Reads a language's models unless another thread has begun to.</summary>
    internal void Prepare(string language)
    {
        if (!_libraries.ContainsKey(language))
        {
            LibraryOf(language);
        }
    }

    private Library ReadLibrary(string language) =>
        new(
            _custom
                .Where(file => file.Languages.Length == 0 || file.Languages.Contains(language))
                .SelectMany(file => file.Models)
                .Concat(
                    Resources(name => name.StartsWith($"{LibraryFolder}{language}/"))
                        .Concat(
                            Resources(name =>
                                name.StartsWith(LibraryFolder) && name.LastIndexOf('/') < LibraryFolder.Length
                            )
                        )
                        .SelectMany(file => new ModelFile(Rules, Kinds).Read(file, isCustom: false))
                )
                .Concat(
                    Rules
                        .Where(rule =>
                            rule.Calls.Count > 0 && (rule.Languages is [] || rule.Languages.Contains(language))
                        )
                        .SelectMany(new ModelFile(Rules, Kinds).CallsOf)
                )
        );

    private static List<DataMap> Resources(Func<string, bool> isWanted) =>
        [
            .. typeof(RuleBook)
                .Assembly.GetManifestResourceNames()
                .Where(isWanted)
                .Order(StringComparer.Ordinal)
                .ToList()
                .AsParallel()
                .AsOrdered()
                .Select(name => DataFile.ReadResource(typeof(RuleBook), name)),
        ];

    private static IEnumerable<string> FilesIn(string folder) =>
        File.Exists(folder) ? [folder]
        : Directory.Exists(folder)
            ? new FileWalker(null)
                .Walk(folder, prune: _ => false, default)
                .Where(entry => !entry.IsFolder && Path.GetExtension(entry.Path) is ".yaml" or ".yml")
                .Select(entry => entry.Path)
        : throw new UsageException($"{folder} does not exist. Give --rules a folder of YAML files.");
}
