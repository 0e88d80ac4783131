using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Routes;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Access.Handlers;

/// <summary>
/// Works out the <see cref="Behaviour"/> of one route. It goes once through each of the route's guards and then its
/// handler, into every branch and into the helpers that they call. Of each value it keeps only the
/// <see cref="Provenance"/>: whether it comes from the request, from the caller's identity or from stored records.
/// </summary>
/// <remarks>
/// The solver answers whether input reaches a sink on some path. Access control asks what a route never does, and
/// that needs everything which the route does in one place.
/// </remarks>
internal sealed partial class RouteRun
{
    /// <summary>The terms that one route may evaluate. A handler with its services takes a few thousand.</summary>
    private const int MaxSteps = 40_000;

    /// <summary>The terms of one guard. Without this limit, one large middleware could use up every route's.</summary>
    private const int MaxGuardSteps = 4_000;

    /// <summary>
    /// A query is at most this far from its handler: a controller, a service, a helper, a repository.
    /// </summary>
    private const int MaxCallDepth = 4;

    /// <summary>No statement or message that is looked for needs more text than this.</summary>
    private const int MaxTextLength = 1_000;

    private readonly Project _project;
    private readonly Vocabulary _vocabulary;
    private readonly Behaviour _behaviour;
    private readonly PrivilegeWrites _privileges;
    private readonly RecordCalls _records;
    private readonly Locals _locals = new();

    /// <summary>What was assigned to members of the request or the controller, which later code can read.</summary>
    private readonly Dictionary<ApiPath, Provenance> _members = [];

    private readonly Stack<Frame> _frames = [];
    private int _stepsLeft;

    /// <summary>The guard that is being run, or null in the handler.</summary>
    private RouteGuard? _guard;

    private RouteRun(Project project, Route route)
    {
        _project = project;
        _vocabulary = project.Vocabulary;
        _behaviour = new Behaviour(route);
        _privileges = new PrivilegeWrites(project, _behaviour);
        _records = new RecordCalls(project, _behaviour, _privileges);
    }

    private Frame Current => _frames.Peek();

    /// <summary>
    /// What runs for every request may load the user or read a token, which says nothing of one route.
    /// </summary>
    private bool IsInGlobalGuard => _guard is { Level: GuardLevel.Global };

    public static Behaviour Describe(Project project, Route route)
    {
        var run = new RouteRun(project, route);
        foreach (var guard in route.Guards)
        {
            run.RunGuard(guard);
        }

        run.RunHandler();
        return run._behaviour;
    }

    private static void MarkReturned(Provenance value)
    {
        foreach (var access in value.Records)
        {
            access.IsReturned = true;
        }
    }

    private Provenance Evaluate(Term term)
    {
        if (--_stepsLeft < 0)
        {
            return Provenance.None;
        }

        return term.Node switch
        {
            Literal literal => EvaluateLiteral(term, literal),
            Name name => ReadName(term, name.Text),
            Member member => ReadMember(Evaluate(term.Children[0]), member.Name, term),
            Element => ReadElement(term),
            Assign assign => EvaluateAssignment(term, assign),
            Call => EvaluateCall(term),
            Lambda => new Provenance { Function = term.Defines },
            Collection collection => EvaluateCollection(term, collection),
            Concat => Concatenate(EvaluateChildren(term)),
            Binary binary => EvaluateBinary(term, binary),
            If => EvaluateIf(term),
            Switch => EvaluateSwitch(term),
            ForEach => EvaluateForEach(term),
            Jump jump => EvaluateJump(term, jump),
            Block => EvaluateChildren(term).LastOrDefault(Provenance.None),
            Unpack { Index: > 0 } => Evaluate(term.Children[0]).Data,
            Typed or AddressOf or Dereference or Unpack or Decorated or PatternText => Evaluate(term.Children[0]),
            Super => new Provenance { Path = _vocabulary.Root },
            _ => Provenance.Combine(EvaluateChildren(term)),
        };
    }

    private Provenance[] EvaluateChildren(Term term) => Array.ConvertAll(term.Children, Evaluate);

    private Provenance EvaluateLiteral(Term term, Literal literal)
    {
        switch (literal.Value)
        {
            case 401L or 403L:
                _refusals++;
                return Provenance.None;
            case bool when _testedPrivilege is { } input:
                return new Provenance { Inputs = [input] };
            case string { Length: <= MaxTextLength } text:
                NoteMessage(term, text);
                return new Provenance { Text = text };
            default:
                return Provenance.None;
        }
    }

    private void NoteMessage(Term term, string text)
    {
        var mayBeLogin = _guard is null && !_behaviour.IsGuarded;
        if (!mayBeLogin || !text.Contains(' '))
        {
            return;
        }

        if (_project.UnknownUserMessage.IsMatch(text))
        {
            _behaviour.Note(Act.SaysUnknownUser, OwnSiteOf(term));
        }
        else if (_project.WrongPasswordMessage.IsMatch(text))
        {
            _behaviour.Note(Act.SaysWrongPassword, OwnSiteOf(term));
        }
    }

    private static Provenance Concatenate(Provenance[] parts)
    {
        var text = string.Concat(parts.Select(part => part.Text ?? SqlTokenizer.JoinedValue));
        var joined = Provenance.Combine(parts).WithEachInput(input => input with { IsWhole = false });
        return joined with { Text = text.Length <= MaxTextLength ? text : text[..MaxTextLength] };
    }

    private Provenance EvaluateCollection(Term term, Collection collection)
    {
        var values = collection.Items.Select((item, position) => EvaluateItem(term.Children[position], item));
        return Provenance.Combine(values).Without(Meaning.Role);
    }

    /// <summary>Evaluates an argument or an entry. Its key is a field, unless it only wraps the fields.</summary>
    private Provenance EvaluateItem(Term term, Item item)
    {
        var value = Evaluate(term);
        if (item.Key is not Literal { Value: string key } || _vocabulary.Means(key, Meaning.Converts))
        {
            return value;
        }

        if (value.Inputs.Length == 0 && _vocabulary.Means(key, Meaning.Privilege) && _guard is null)
        {
            _behaviour.Note(Act.FixesPrivilege, SiteOf(term));
        }

        return value.AsField(key);
    }

    private Provenance EvaluateForEach(Term term)
    {
        var sequence = Evaluate(term.Children[0]);
        Current.LoopItem = sequence;
        Evaluate(term.Children[1]);
        return Provenance.None;
    }

    private Provenance EvaluateJump(Term term, Jump jump)
    {
        var value = Evaluate(term.Children[0]);
        if (jump.Kind is JumpKind.Throw or JumpKind.Exit)
        {
            _refusals++;
        }
        else if (jump.Kind is JumpKind.Return or JumpKind.Yield)
        {
            Current.Returns++;
            Current.Result = Current.Result.Join(value);
        }

        return Provenance.None;
    }

    /// <summary>Where a finding about a term belongs: inside a helper, at the call that leads to it.</summary>
    private Site SiteOf(Term term) => Current.OuterCall ?? OwnSiteOf(term);

    private Site OwnSiteOf(Term term) => new(Current.Definition.Unit.Path, term.At.Start, term.At.End);

    /// <summary>One running function.</summary>
    /// <param name="outerCall">The call in the handler or the guard that led here. Null for those themselves.</param>
    private sealed class Frame(Callee callee, Site? outerCall, int depth)
    {
        public Definition Definition => callee.Definition;

        public Routine Routine => callee.Routine;

        public Site? OuterCall => outerCall;

        /// <summary>The helpers between the handler and this function. A callback adds none.</summary>
        public int Depth => depth;

        public Provenance Receiver { get; init; } = Provenance.None;

        public Provenance Result { get; set; } = Provenance.None;

        /// <summary>The sequence of the loop that was entered last, which stands for its items.</summary>
        public Provenance LoopItem { get; set; } = Provenance.None;

        /// <summary>How many return statements have been passed.</summary>
        public int Returns { get; set; }
    }
}
