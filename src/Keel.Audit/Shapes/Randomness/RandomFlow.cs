using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Randomness;

/// <summary>
/// Follows one value from a weak generator through a file, breadth first, and reports the nearest place where it
/// becomes a secret.
/// </summary>
/// <remarks>
/// The solver cannot do this, since for its purposes numbers carry nothing and a hash makes input safe. Here both pass
/// the value on. An unknown function does not: a record that is created with a random name is not itself random. The
/// order of statements is ignored, except that a variable which is assigned again no longer holds the value.
/// </remarks>
internal sealed partial class RandomFlow(CodeIndex index, ShapeReporter reporter)
{
    private const string RuleId = "predictable-secret";

    /// <summary>
    /// A secret is made within a few dozen terms of its generator. More means a simulation or a game.
    /// </summary>
    private const int MaxTerms = 1000;

    /// <summary>Later steps are left out of the trace, so that a report stays readable.</summary>
    private const int MaxSteps = 12;

    private readonly SecretUses _uses = new(index);
    private readonly Queue<RandomValue> _pending = [];
    private readonly HashSet<(Term Term, RandomForm Form)> _seen = [];

    /// <summary>The named functions that return the value, with the value as it leaves them.</summary>
    public List<(Routine Function, RandomValue Value)> Returned { get; } = [];

    public bool HasReachedSecret { get; private set; }

    public void Follow(RandomValue start)
    {
        Add(start);
        Run();
    }

    /// <summary>Follows a buffer that a generator has filled.</summary>
    public void FollowFilled(RandomValue start, Term buffer)
    {
        Store(start, buffer);
        Run();
    }

    private static bool IsOwnField(Term place) => place.Node is Member && CallLinker.IsOwnObject(place.Children[0]);

    /// <summary>Whether an assignment that always runs lies between a store and a read of the same variable.</summary>
    private static bool IsOverwritten(Variable variable, Term store, Term read) =>
        variable.Values.Exists(value =>
            value.Parent is { Parent: { Node: Block } block } assignment
            && assignment.At.Start >= store.At.End
            && assignment.At.End <= read.At.Start
            && read.Ancestry().Contains(block)
        );

    private void Add(RandomValue value)
    {
        if (_seen.Count < MaxTerms && _seen.Add((value.Term, value.Form)))
        {
            _pending.Enqueue(value);
        }
    }

    private void Run()
    {
        while (_pending.TryDequeue(out var value))
        {
            if (!TryReport(value, value.Term.Parent, _uses.Describe(value.Term)))
            {
                Spread(value);
            }
        }
    }

    private bool TryReport(RandomValue value, Term? place, string? use)
    {
        if (use is null || place is null || value.Form == RandomForm.Pick)
        {
            return false;
        }

        // An entry of a map has no position, so the value itself is the nearest place.
        var site = index.SiteOf(place.Node is Collection ? value.Term : place);
        var doubt = DoubtAbout(value);
        var note = doubt is null ? use : $"{use} (lowered, since {doubt})";
        reporter.Report(RuleId, [.. value.Steps.Take(MaxSteps), (site, note)], isDoubtful: doubt is not null);
        HasReachedSecret = true;
        return true;
    }

    private string? DoubtAbout(RandomValue value)
    {
        if (value.IsDoubtful)
        {
            return "a cryptographic generator is used beside the weak one";
        }

        return SampleDataPath().IsMatch(index.Path) ? "the file's path says that it makes sample data" : null;
    }

    private void Spread(RandomValue value)
    {
        if (value.Term.Parent is not { } parent)
        {
            return;
        }

        var position = Array.IndexOf(parent.Children, value.Term);
        switch (parent.Node)
        {
            case Assign when position == 1:
                Store(value, parent.Children[0]);
                Add(value.At(parent));
                break;
            case Jump { Kind: JumpKind.Return or JumpKind.Yield }:
                Return(value);
                break;
            case Call when position > 0:
                Pass(value, index.CallAt(parent)!, position - 1);
                break;
            case Member when parent.IsCallee && Converter().IsMatch(parent.Name):
                Add(Converted(value, index.CallAt(parent.Parent)!));
                break;
            case Element when position == 1 && !parent.IsAssignedTo:
                Add(value.At(parent) with { Form = RandomForm.Pick });
                break;
            case Concat or Binary { Operator: Operator.Add } or Collection { IsList: true }:
                Add(value.JoinedAt(parent));
                break;
            case Binary { Operator: not (Operator.Equal or Operator.Less or Operator.LessOrEqual or Operator.In) }:
            case Element or Slice or Unpack or Typed or PatternText or AddressOf or Dereference when position == 0:
            case Opaque:
            case If when position > 0:
            case Block when position == parent.Children.Length - 1:
                Add(value.At(parent));
                break;
            case ForEach when position == 0:
                AddReads(value, parent.Subtree().FirstOrDefault(term => term.Name == ForEach.Value));
                break;
        }
    }

    private static RandomValue Converted(RandomValue value, Invocation call) =>
        Joiner().IsMatch(call.Name) ? value.JoinedAt(call.Term) : value.At(call.Term);

    private void Store(RandomValue value, Term place)
    {
        while (place.Node is Element or Slice or AddressOf)
        {
            // What is stored under a name in a map does not make the whole map random.
            if (place.Node is Element && CodeIndex.TextOf(place.Children[^1]) is not null)
            {
                return;
            }

            place = place.Children[0];
            value = value.JoinedAt(value.Term);
        }

        if (!TryReport(value, place, SecretUses.DescribePlace(place)) && (place.Node is Name || IsOwnField(place)))
        {
            AddReads(value, place);
        }
    }

    private void AddReads(RandomValue value, Term? place)
    {
        if (place?.Variable is not { } variable)
        {
            return;
        }

        var reads = variable.Reads.Where(read => read.Node is Name || IsOwnField(read));
        foreach (var read in reads.Where(read => !IsOverwritten(variable, place, read)))
        {
            Add(value.At(read));
        }
    }

    private void Return(RandomValue value)
    {
        var function = value.Term.Routine;
        if (function.IsCallback)
        {
            var call = index.CallAt(function.Definition!.Parent)!;
            if (Collector().IsMatch(call.Name))
            {
                Add(value.JoinedAt(call.Term));
            }

            return;
        }

        var use = SecretNames.IsSecret(function.Name) ? $"becomes the secret that {function.Name} returns" : null;
        if (value.IsArgument || TryReport(value, value.Term, use))
        {
            return;
        }

        var returned = value.WithStep(index.SiteOf(value.Term), $"returned by {function.Name}".TrimEnd());
        Returned.Add((function, returned));
        function.Callers.ForEach(call => Add(returned.At(call.Term)));
    }

    private void Pass(RandomValue value, Invocation call, int position)
    {
        if (position >= call.Arguments.Length)
        {
            return;
        }

        if (Appender().IsMatch(call.Name) && call.Receiver is { } receiver)
        {
            Store(value.JoinedAt(value.Term), IsOwnField(receiver) ? receiver : receiver.Root());
            Add(value.JoinedAt(call.Term));
        }
        else if (Selector().IsMatch(call.Name) && (call.Receiver is not null || position > 0))
        {
            Add(value.At(call.Term) with { Form = RandomForm.Pick });
        }
        else if (Converter().IsMatch(call.Name) || call.Name == "append")
        {
            Add(Converted(value, call));
        }

        foreach (var parameter in call.Targets.Select(target => target.Parameters.ElementAtOrDefault(position)))
        {
            PassTo(parameter, value, call);
        }
    }

    private void PassTo(Variable? parameter, RandomValue value, Invocation call)
    {
        if (parameter is null)
        {
            return;
        }

        var use = SecretNames.IsSecret(parameter.Name) ? $"is passed as the secret {parameter.Name}" : null;
        if (!TryReport(value, call.Term, use))
        {
            var argument = value.WithStep(index.SiteOf(call.Term), $"passed to {call.Name}") with { IsArgument = true };
            parameter.Reads.ForEach(read => Add(argument.At(read)));
        }
    }

    [GeneratedRegex(@"(?<![a-z])(seed(s|ers?)?|factories|fakes?|mocks?|demo)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex SampleDataPath();

    /// <summary>The functions whose result is their operand in another form: rounded, cut, encoded or hashed.</summary>
    [GeneratedRegex(
        @"^(floor|round|ceil|trunc|abs|parseInt|u?int\d*|float\d*|intval|BigInteger"
            + @"|str|string|strval|valueOf|itoa|chr|char|rune|from|fromCharCode|fromCodePoint"
            + @"|byte|bytes|bytearray|list|of|\(\w+\)|\[\]\w+|to_?[a-z]+\d*(String)?"
            + @"|substr(ing)?|slice|split|trim|strip|limit|take|first|map|mapToObj|collect"
            + @"|(str_?(to)?)?(upper|lower|pad|replace)|upcase|downcase|replaceAll"
            + @"|pad(Start|End|Left|Right)|zfill|[lr]just|\w*(format|printf|join|implode|concat)\w*"
            + @"|\w*(encode|hex|base(32|64)|b64)\w*|btoa|getBytes|GetString|pack|base_convert"
            + @"|\w*(digest|hash)\w*|md5|sha\d+|crc32|sum\d*|uniqid)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Converter();

    [GeneratedRegex("join|implode|concat|append|^string$", RegexOptions.IgnoreCase)]
    private static partial Regex Joiner();

    /// <summary>The methods that add their argument to their receiver.</summary>
    [GeneratedRegex("^(append|appendCodePoint|push|add|<<|write(Byte|Rune|String)?|update)$", RegexOptions.IgnoreCase)]
    private static partial Regex Appender();

    /// <summary>The functions that take a position, and give what stands there.</summary>
    [GeneratedRegex("^(charAt|at|get|ElementAt|substr|substring|mb_substr)$", RegexOptions.IgnoreCase)]
    private static partial Regex Selector();

    /// <summary>The functions whose result is made of what their callback returns.</summary>
    [GeneratedRegex(
        "^(map\\w*|array_map|select|from|times|collect|generate|replace|gsub|reduce|inject|Array|joinToString)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Collector();
}
