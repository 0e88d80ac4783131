using System.Collections.Concurrent;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes.Models;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Walking;

namespace Keel.Audit.Rules;

/// <summary>
/// The rules and library models of an audit: those built in, and the user's. The user's files are read and checked in
/// the constructor. A language's built-in models are read only when code in that language is analysed.
/// </summary>
public sealed class RuleBook
{
    public static readonly string[] Packs =
    [
        "general",
        "web",
        "embedded",
        "ai-ml",
        "cloud",
        "supply-chain",
        Rule.CustomPack,
    ];

    private readonly ConcurrentDictionary<string, Lazy<Library>> _libraries = [];
    private readonly Dictionary<string, Rule> _rulesById;
    private readonly ModelReader _modelReader;
    private readonly List<CustomModels> _customModels;

    /// <param name="folders">The user's folders. Each is searched for YAML files at any depth.</param>
    public RuleBook(params IEnumerable<string> folders)
    {
        var customFiles = ReadCustomFiles(folders);
        var builtInRules = BuiltInFiles.ReadRules().SelectMany(file => RuleReader.Read(file, isCustom: false));
        var customRules = customFiles.SelectMany(file => RuleReader.Read(file, isCustom: true));

        _rulesById = [];
        List<string> sinkKinds = [];
        HashSet<string> generalKinds = [];
        foreach (var (rule, origin) in builtInRules.Concat(customRules))
        {
            AddRule(rule, origin);
            if (rule.Sink is not null)
            {
                sinkKinds.Add(rule.Sink);
            }

            if (rule is { Sink: { } kind, Calls.Count: 0, IsCustom: false })
            {
                generalKinds.Add(kind);
            }
        }

        Rules = [.. _rulesById.Values.OrderBy(rule => rule.Id, StringComparer.Ordinal)];
        Identity = IdentityOf(customFiles);
        Kinds = new SinkKinds(sinkKinds, exposingKinds: Rules.SelectMany(rule => rule.Exposure?.Sinks ?? []));
        _modelReader = new ModelReader(Rules, Kinds) { GeneralKinds = generalKinds };
        _customModels = customFiles.ConvertAll(ReadCustomModels);
        CheckCallsOfCustomRules();
    }

    /// <summary>All rules, in the order of their ids.</summary>
    public IReadOnlyList<Rule> Rules { get; }

    /// <summary>A hash that differs whenever the engine or a rule does.</summary>
    internal string Identity { get; }

    internal SinkKinds Kinds { get; }

    /// <summary>The rule with this id, or else the one that has taken the place of a rule with this id.</summary>
    public Rule? Find(string id) =>
        _rulesById.GetValueOrDefault(id) ?? Rules.FirstOrDefault(rule => rule.FormerIds.Contains(id));

    /// <summary>
    /// The rule for an analysis in code to report under. It is null if a user's rule has the same id, since that rule
    /// replaces the built-in one and matches in its own way.
    /// </summary>
    internal Rule? FindBuiltIn(string id) => Find(id) is { IsCustom: false } rule ? rule : null;

    /// <summary>The models of a language, which are read the first time that they are asked for.</summary>
    internal Library LibraryOf(string language) =>
        _libraries.GetOrAdd(language, name => new Lazy<Library>(() => ReadLibrary(name))).Value;

    /// <summary>
    /// The web frameworks of a language. The user's entries come first, so that they take precedence.
    /// </summary>
    internal List<Framework> FrameworksOf(string language)
    {
        var customFiles = _customModels.Where(file => AppliesToLanguage(file.Languages, language));
        return FrameworkReader.Read([
            .. customFiles.Select(file => file.File),
            .. BuiltInFiles.ReadFrameworks(language),
        ]);
    }

    /// <summary>Reads a language's models ahead of time, unless another thread has begun to.</summary>
    internal void Prepare(string language)
    {
        if (!_libraries.ContainsKey(language))
        {
            LibraryOf(language);
        }
    }

    private static List<DataMap> ReadCustomFiles(IEnumerable<string> folders) =>
        [.. folders.SelectMany(YamlFilesIn).Select(DataFile.ReadMap).Where(file => file.Entries.Count > 0)];

    /// <param name="folder">A folder to search, or the path of a single file.</param>
    private static IEnumerable<string> YamlFilesIn(string folder)
    {
        if (File.Exists(folder))
        {
            return [folder];
        }

        if (!Directory.Exists(folder))
        {
            throw new UsageException($"{folder} does not exist. Give --rules a folder of YAML files.");
        }

        return new FileWalker(userIgnoreFile: null)
            .Walk(folder, prune: _ => false, CancellationToken.None)
            .Where(entry => !entry.IsFolder && Path.GetExtension(entry.Path) is ".yaml" or ".yml")
            .Select(entry => entry.Path);
    }

    /// <summary>
    /// Hashes everything that defines the rules. The assembly's module id changes whenever the engine or a built-in
    /// file does, so only the user's files are hashed by content.
    /// </summary>
    private static string IdentityOf(List<DataMap> customFiles)
    {
        var build = typeof(RuleBook).Module.ModuleVersionId;
        var customText = string.Join(' ', customFiles.Select(YamlEdit.ToFlowText));
        return ContentHash.Of($"{Product.Version} {build} {customText}");
    }

    /// <summary>
    /// The user's rule takes the place of a built-in one with the same id. Otherwise a new release could break the
    /// user's files by choosing an id that they already have.
    /// </summary>
    private void AddRule(Rule rule, Origin origin)
    {
        if (_rulesById.TryGetValue(rule.Id, out var earlier) && earlier.IsCustom == rule.IsCustom)
        {
            throw origin.Error($"the id '{rule.Id}' is used twice. Give each rule its own.");
        }

        _rulesById[rule.Id] = rule;
    }

    private CustomModels ReadCustomModels(DataMap file)
    {
        string[] languages = [.. file.List("language").Select(name => name.AsChoice(Language.Names))];

        // This reports a mistake in a framework even if the audit meets no code in its language.
        FrameworkReader.Read([file]);
        return new CustomModels(file, languages, _modelReader.Read(file, isCustom: true));
    }

    /// <summary>
    /// Reads the <c>calls</c> of the user's rules and drops the result, so that a mistake is reported even if the audit
    /// meets no code in the rule's language.
    /// </summary>
    private void CheckCallsOfCustomRules()
    {
        foreach (var rule in Rules.Where(rule => rule.IsCustom))
        {
            _modelReader.CallsOf(rule);
        }
    }

    private Library ReadLibrary(string language)
    {
        // The user's models come first, so that they take precedence over a built-in model of the same function.
        List<LibraryModel> models = [];
        foreach (var file in _customModels.Where(file => AppliesToLanguage(file.Languages, language)))
        {
            models.AddRange(file.Models);
        }

        foreach (var file in BuiltInFiles.ReadModels(language))
        {
            models.AddRange(_modelReader.Read(file, isCustom: false));
        }

        foreach (var rule in Rules.Where(rule => rule.Calls.Count > 0 && AppliesToLanguage(rule.Languages, language)))
        {
            models.AddRange(_modelReader.CallsOf(rule));
        }

        return new Library(models);
    }

    /// <summary>A file or rule that names no language is for all of them.</summary>
    private static bool AppliesToLanguage(string[] languages, string language) =>
        languages.Length == 0 || Array.Exists(languages, name => Language.FamilyOf(name) == language);

    /// <summary>The models in one of the user's files, and the languages that the file names.</summary>
    private sealed record CustomModels(DataMap File, string[] Languages, List<LibraryModel> Models);
}
