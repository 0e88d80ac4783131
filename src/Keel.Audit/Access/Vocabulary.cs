using System.Text;
using Keel.Audit.Flow.Libraries;
using Keel.Platform.Documents;

namespace Keel.Audit.Access;

/// <summary>
/// Gives names and library paths their <see cref="Meaning"/>, in one language. Names are compared in a normal form
/// without case or punctuation, so that one entry stands for <c>current_user</c>, <c>currentUser</c> and
/// <c>$CurrentUser</c>. Paths are matched like those of the library models. It is for one thread.
/// </summary>
internal sealed class Vocabulary
{
    public const string Folder = "rules/access/";

    private readonly Dictionary<LibraryModel, Meaning> _meaningsByModel = [];
    private readonly Dictionary<ApiPath, Meaning> _meaningsByPath = [];
    private readonly Dictionary<string, string> _normalNames = [];
    private readonly DataMap[] _files;
    private readonly Library _paths;

    /// <summary>
    /// Many names have wildcards. Kept apart, they are tried once for each name and not for each path.
    /// </summary>
    private readonly Library _names;

    public Vocabulary(string language)
    {
        _files = [Read("common"), Read(language)];
        _paths = new Library(_files.SelectMany(file => ReadModels(file, "paths")));
        _names = new Library(_files.SelectMany(file => ReadModels(file, "names")));
    }

    /// <summary>The empty path. Its members are the globals, and the members of the current object.</summary>
    public ApiPath Root => _paths.Root;

    /// <summary>The path of a value of which nothing is known.</summary>
    public ApiPath Unknown => _paths.Unknown;

    public ApiPath Request => Root["request"];

    private static string[] MeaningKeys { get; } = Array.ConvertAll(Enum.GetNames<Meaning>(), Hyphenate);

    public ApiPath Extend(ApiPath path, string name)
    {
        var extended = path[Normalise(name)];
        return Of(extended).HasFlag(Meaning.Request) ? Request : extended;
    }

    public Meaning Of(ApiPath path) => MatchedBy(path) | MatchedBy(_names.Root[path.Name]);

    /// <summary>Whether a name, whatever it belongs to, has any of the meanings.</summary>
    public bool Means(string name, Meaning meanings) =>
        name.Length > 0 && (MatchedBy(_names.Root[Normalise(name)]) & meanings) != 0;

    /// <summary>The texts that both files list under a key of a section.</summary>
    public string[] Texts(string section, string key) =>
        [.. _files.SelectMany(file => file[section]?.AsMap().List(key) ?? []).Select(item => item.AsText())];

    public string Normalise(string name)
    {
        if (!_normalNames.TryGetValue(name, out var normal))
        {
            normal = string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
            _normalNames[name] = normal;
        }

        return normal;
    }

    private static DataMap Read(string name) => DataFile.ReadResource(typeof(Vocabulary), $"{Folder}{name}.yaml");

    private static string Hyphenate(string name)
    {
        var key = new StringBuilder();
        foreach (var letter in name)
        {
            if (char.IsUpper(letter) && key.Length > 0)
            {
                key.Append('-');
            }

            key.Append(char.ToLowerInvariant(letter));
        }

        return key.ToString();
    }

    private static string NormalisePattern(string pattern) => pattern.Replace("_", "").ToLowerInvariant();

    private Meaning MatchedBy(ApiPath path)
    {
        if (!_meaningsByPath.TryGetValue(path, out var meaning))
        {
            meaning = path.Models.Aggregate(Meaning.None, (all, model) => all | _meaningsByModel[model]);
            _meaningsByPath[path] = meaning;
        }

        return meaning;
    }

    /// <summary>Makes one model of the patterns under each meaning in a section.</summary>
    private IEnumerable<LibraryModel> ReadModels(DataMap file, string sectionName)
    {
        var section = file.Section(sectionName, MeaningKeys);
        foreach (var entry in section.Entries)
        {
            var patterns = section.List(entry.Key).Select(item => NormalisePattern(item.AsText()));
            var model = new LibraryModel { Patterns = [.. patterns] };
            _meaningsByModel[model] = Enum.Parse<Meaning>(entry.Key.Replace("-", ""), ignoreCase: true);
            yield return model;
        }
    }
}
