using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>Reads and writes of variables, members and elements.</summary>
internal sealed partial class AttackRun
{
    /// <summary>
    /// A variable with more values than this is treated as unknown outside the function that sets it.
    /// </summary>
    private const int MaxOuterValues = 6;

    /// <summary>Whether an index is counted from the end, as in <c>keys[keys.length - 1]</c>.</summary>
    private static bool IsLastIndex(Term key) =>
        CodeIndex.Resolve(key).Node is Binary { Operator: Operator.Subtract, Left: Member { Name: "length" } };

    /// <summary>Whether a value can be worked out without running the code around it.</summary>
    private static bool IsSelfContained(Term value) =>
        value.Node switch
        {
            Literal or Collection or PatternText or Name or Member => true,
            Call { IsNew: true, Callee: Name { Text: "Set" or "RegExp" } } => true,
            Call { Callee: Member { Name: "create" or "freeze" or "split" } } => true,
            _ => false,
        };

    /// <summary>The result of the operator <c>in</c>, which also sees inherited properties.</summary>
    private static bool? HasProperty(Symbol target, Key key) =>
        target is not BareObject && Attack.IsInherited(key.Text) ? true : null;

    private bool? HasOwnProperty(Symbol target, Key key)
    {
        if (target == key.Owner || _state?.Stored.ContainsKey((target, key.Text)) == true)
        {
            return true;
        }

        return Attack.IsInherited(key.Text) && target is not Inherited ? false : null;
    }

    private Symbol ReadVariable(Term name)
    {
        var variable = name.Variable!;
        if (_state!.Variables.TryGetValue(variable, out var value))
        {
            return value;
        }

        return name.Name == "arguments" ? ListOf(_arguments) : OuterValueOf(variable, name);
    }

    /// <summary>The value that a variable or a member has from code that is not part of this run.</summary>
    private Symbol OuterValueOf(Variable variable, Term use)
    {
        if (_outerValues.TryGetValue(variable, out var known))
        {
            return known;
        }

        // A variable that is defined in terms of itself finds this entry.
        _outerValues[variable] = new Symbol();
        var value = ComputeOuterValue(variable, use);
        _outerValues[variable] = value;
        return value;
    }

    private Symbol ComputeOuterValue(Variable variable, Term use)
    {
        if (variable.Parameter is not null)
        {
            return new Input(level: 0);
        }

        if (CallLinker.FunctionsOf(use).ToArray() is [_, ..] functions)
        {
            return new Functions(functions);
        }

        if (variable.Values.Count > MaxOuterValues)
        {
            return new Symbol();
        }

        Symbol? joined = null;
        foreach (var value in variable.Values.Select(CodeIndex.Unwrap))
        {
            joined = Symbol.Join(joined, IsSelfContained(value) ? Evaluate(value) : new Symbol());
        }

        // Other code may switch an option, or fill an empty list.
        var mayChange = joined is ConstantList { Items: [] } || variable.IsMember && joined is Constant;
        return joined is null || mayChange ? new Symbol() : joined;
    }

    private Symbol ReadMember(Term term, Member member)
    {
        if (member is { Target: Name { Text: "Object" }, Name: Attack.Prototype })
        {
            return new NamedPrototype();
        }

        var target = Evaluate(term.Children[0]);
        if (member.Name == "length")
        {
            return target is ConstantList list ? new Constant((long)list.Items.Length) : new Symbol();
        }

        var isDefinedHere = target is not (Input or Inherited) && CallLinker.IsOwnObject(term.Children[0]);
        return isDefinedHere ? OuterValueOf(term.Variable!, term) : target.Member(member.Name);
    }

    private Symbol ReadElement(Term term)
    {
        var target = Evaluate(term.Children[0]);
        var key = Evaluate(term.Children[^1]);
        return (target, key) switch
        {
            (_, Key attackKey) => ReadByKey(target, attackKey, term),
            (_, Constant { Value: string name }) => target.Member(name),
            (ArgumentList list, Constant { Value: long position }) => list[position],
            (Entry entry, Constant { Value: 0L }) => entry.Key,
            (Entry entry, _) => entry.Key.OwnValue,
            (Input path, _) when IsLastIndex(term.Children[^1]) => TakeLastKey(path, term),
            _ => TakeItem(target, term),
        };
    }

    private Symbol ReadByKey(Symbol target, Key key, Term read)
    {
        if (target == key.Owner)
        {
            return key.OwnValue;
        }

        if (target is Inherited { IsPrototype: true })
        {
            _outcome.RepeatedReads.Add(read);
            return new Symbol();
        }

        if (target is Inherited constructor)
        {
            _outcome.RepeatedReads.Add(read);
            return key.Text == Attack.Prototype ? PrototypeOf(constructor) : new Symbol();
        }

        if (_state?.Stored.GetValueOrDefault((target, key.Text)) is { } stored)
        {
            return stored;
        }

        if (target is BareObject || !Attack.IsInherited(key.Text))
        {
            return DerivedFrom([target]);
        }

        return new Inherited(key.Text == Attack.Proto, key, read) { IsFromTable = target is PlainObject or Input };
    }

    private static Inherited PrototypeOf(Inherited constructor) =>
        new(isPrototype: true, constructor.Key, constructor.Read)
        {
            IsFromTable = constructor.IsFromTable,
            RecursiveCall = constructor.RecursiveCall,
        };

    /// <summary>The key that a loop over the properties of an object gets.</summary>
    private Symbol EnumerateKey(Symbol source, Term at)
    {
        if (((source as Input)?.Level ?? (source as PlainObject)?.LevelOfKeys) is not { } level)
        {
            return new Symbol();
        }

        _hasEnumerated = true;
        return new Key(attack.KeyAt(level), KeyOrigin.Enumeration, at, level, source);
    }

    /// <summary>The item that a loop over a list gets, or that an index selects.</summary>
    private Symbol TakeItem(Symbol list, Term at)
    {
        if (list is KeyList keys)
        {
            return keys.Item;
        }

        if (list is ArgumentList arguments)
        {
            return arguments.Source;
        }

        if (list is not Input path)
        {
            return new Symbol();
        }

        _pathKeysTaken++;
        return new Key(attack.KeyAt(_position), KeyOrigin.Path, at, path.Level) { IsParsed = path.IsParsed };
    }

    private Key TakeLastKey(Input path, Term at) => new(attack.Keys[^1], KeyOrigin.Path, at, path.Level);

    private Symbol EvaluateAssignment(Term term)
    {
        var place = term.Children[0];
        var parts = EvaluateAll(place.Children);
        var value = Evaluate(term.Children[1]);
        if (place.Node is Name)
        {
            _state?.Variables[place.Variable!] = value;
        }
        else if (place.Node is Element && parts is [var target, Key key])
        {
            WriteByKey(target, key, value, term);
        }
        else if (place.Node is Element && parts is [ConstantList, _])
        {
            AddToList(place.Children[0], value);
        }

        return value;
    }

    private void WriteByKey(Symbol target, Key key, Symbol value, Term write)
    {
        if (_state is null)
        {
            return;
        }

        if (target is not Inherited { IsPrototype: true } prototype)
        {
            _state.Stored[(target, key.Text)] = value;
            if (target is PlainObject copy)
            {
                copy.LevelOfKeys ??= key.Level;
            }

            return;
        }

        // In "table[name][name] = value", the attacker cannot choose the two keys apart.
        if (key != prototype.Key)
        {
            RecordWrite(write, prototype, storesInput: value is Input);
        }
    }

    private void RecordWrite(Term write, Inherited prototype, bool storesInput)
    {
        // Past the end of a detour, the run has skipped calls that may be guards.
        if (_outcome.Steps <= _endOfDetour)
        {
            _outcome.Writes.Add(new PollutingWrite(write, prototype, storesInput, Calls: [.. _calls]));
        }
    }

    /// <summary>A list that is filled with keys or with pieces of input stands for them from then on.</summary>
    private void AddToList(Term list, Symbol item)
    {
        if (list.Node is not Name || _state is null)
        {
            return;
        }

        var isEnumerated = item is Key { Origin: KeyOrigin.Enumeration };
        _state.Variables[list.Variable!] = isEnumerated
            ? new KeyList((Key)item, hasValues: false)
            : DerivedFrom([item]);
    }
}
