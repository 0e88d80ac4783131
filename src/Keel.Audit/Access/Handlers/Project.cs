using System.Text.RegularExpressions;
using Keel.Audit.Routes;
using Keel.Audit.Rules;

namespace Keel.Audit.Access.Handlers;

/// <summary>What the runs of all the routes of one application share.</summary>
internal sealed class Project
{
    public Project(Application application)
    {
        Application = application;
        Vocabulary = new Vocabulary(application.Language);
        Entities = new Entities(application, Vocabulary);
        Callees = new Callees(application);
        UnknownUserMessage = Compile("unknown-user");
        WrongPasswordMessage = Compile("wrong-password");
    }

    public Application Application { get; }

    public Vocabulary Vocabulary { get; }

    public Entities Entities { get; }

    public Callees Callees { get; }

    public Regex UnknownUserMessage { get; }

    public Regex WrongPasswordMessage { get; }

    /// <summary>Whether input has a meaning, by its own name or by that of the field which it is given as.</summary>
    public bool Means(RequestPart input, Meaning meanings) =>
        Vocabulary.Means(input.Name, meanings) || Vocabulary.Means(input.Field, meanings);

    /// <summary>Whether input can name one record, or the records of one owner.</summary>
    public bool IsKey(RequestPart input) =>
        input is { Source: InputSource.Path, Name.Length: > 0 } || Means(input, Meaning.Key | Meaning.Owner);

    private Regex Compile(string message) => RuleRegex.Compile(Vocabulary.Texts("messages", message)[0], default);
}
