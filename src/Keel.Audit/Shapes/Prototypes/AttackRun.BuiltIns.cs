using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>
/// Calls of functions that the file does not define: those of the language, and those that utility libraries name
/// alike. Each method here gives null for a call that is not of its kind.
/// </summary>
internal sealed partial class AttackRun
{
    private Symbol CallBuiltIn(BuiltInCall call)
    {
        var result = CallOnObject(call)
            ?? TestMembership(call)
            ?? TestText(call)
            ?? TestTypeByName(call)
            ?? Iterate(call)
            ?? CallOnList(call)
            ?? CallOnKey(call);
        if (result is not null)
        {
            return result;
        }

        NoteUnseenCheck(call);
        return DerivedFrom(call.Operands);
    }

    /// <summary>The functions of <c>Object</c> and <c>Reflect</c>, and their counterparts in libraries.</summary>
    private Symbol? CallOnObject(BuiltInCall call)
    {
        var term = call.Invocation.Term;
        switch (call.Name, call.Operands)
        {
            case ("create", [Constant]):
                return new BareObject();
            case ("freeze" or "from" or "Set", [var only]):
                return only;
            case ("RegExp", [Constant { Value: string source }, ..]):
                return new Pattern(source, (call.Operands[^1] as Constant)?.Value as string ?? "");
            case ("hasOwnProperty" or "hasOwn" or "propertyIsEnumerable", [.., var target, Key key]):
                return Constant.Of(HasOwnProperty(target, key));
            case ("getOwnPropertyDescriptor", [var target, Key key]):
                return HasOwnProperty(target, key) == false ? new Constant(Constants.Null) : new Symbol();
            case ("has", [var target, Key key]) when call.IsStatic:
                return Constant.Of(call.IsOnReflect ? HasProperty(target, key) : HasOwnProperty(target, key));
            case ("get", [var target, Key key]) when call.IsOnReflect:
                return ReadByKey(target, key, term);
            case ("set", [var target, Key key, var value]) when call.IsOnReflect:
                WriteByKey(target, key, value, term);
                return new Symbol();
            case ("defineProperty", [Inherited target, Key key, _]):
                WriteByKey(target, key, new Input(key.Level), term);
                return target;
            case ("entries" or "toPairs", [var source]) when call.IsStatic:
                return ListKeys(source, term, hasValues: true);
            case (_, [var source]) when call.IsStatic && ListsKeys().IsMatch(call.Name):
                return ListKeys(source, term, hasValues: false);
            case (_, [var target, _, ..]) when CopiesProperties(call):
                return CopyProperties(call, target);
            default:
                return null;
        }
    }

    /// <summary>
    /// Whether the call copies properties into its first argument. A function that is imported by itself does not
    /// count, since some that are called "merge" return a new object.
    /// </summary>
    private static bool CopiesProperties(BuiltInCall call)
    {
        var isOfKnownLibrary = call.Invocation.ReceiverName is "Object" or "_" or "lodash" or "$" or "jQuery";
        return (isOfKnownLibrary || call.IsOfParameter) && NamesCopy().IsMatch(call.Name);
    }

    private Symbol ListKeys(Symbol source, Term at, bool hasValues) =>
        EnumerateKey(source, at) is Key key ? new KeyList(key, hasValues) : new Symbol();

    private Symbol CopyProperties(BuiltInCall call, Symbol target)
    {
        if (target is not Inherited { IsPrototype: true } prototype || call.Operands[^1] is not Input)
        {
            return target;
        }

        RecordWrite(call.Invocation.Term, prototype, storesInput: true);
        if (call.IsOfParameter)
        {
            // A function that is handed the merge to call is one level of a recursion.
            _outcome.RepeatedReads.Add(prototype.Read);
        }

        return target;
    }

    /// <summary>Whether a list holds a key, or whether a path holds a constant.</summary>
    private Constant? TestMembership(BuiltInCall call)
    {
        if (call.Name is not ("includes" or "has" or "contains" or "indexOf" or "lastIndexOf"))
        {
            return null;
        }

        bool? isMember = call.Operands switch
        {
            [ConstantList list, Key key, ..] => list.Items.Contains(key.Text),
            [KeyList keys, Key key, ..] => HasOwnProperty(keys.Key.Owner!, key),
            [Key key, Constant { Value: string part }, ..] when key.Text.Contains(part) => true,
            [Input path and not Key, Constant { Value: string part }, ..] when IsSignOfAttack(part, path) => true,
            _ => null,
        };
        if (isMember is not { } known)
        {
            return null;
        }

        if (known && call.Operands[0] is not KeyList)
        {
            _recognisedKeys++;
        }

        return call.Name.EndsWith("Of", StringComparison.Ordinal)
            ? new Constant(known ? 0L : -1L)
            : new Constant(known);
    }

    /// <summary>Whether the attack cannot do without this text, as it can without a separator.</summary>
    private bool IsSignOfAttack(string part, Input path) =>
        path.Level == 0 && part.Length > 1 && attack.LeadingKeys.Any(key => key.Contains(part));

    private Symbol? TestText(BuiltInCall call) =>
        (call.Name, call.Operands) switch
        {
            ("startsWith", [Key key, Constant { Value: string start }]) => Constant.Of(
                key.Text.StartsWith(start, StringComparison.Ordinal)
            ),
            ("endsWith", [Key key, Constant { Value: string end }]) => Constant.Of(
                key.Text.EndsWith(end, StringComparison.Ordinal)
            ),
            ("charAt", [Key key, Constant { Value: 0L }]) => new Constant(key.Text[..1]),
            ("test", [Pattern pattern, Input text]) => Constant.Of(Matches(pattern, text)),
            ("match", [Key key, Pattern pattern]) when Matches(pattern, key) == false => new Constant(Constants.Null),
            ("match", [Input text, Pattern pattern]) when RejectsAttack(pattern, text) => new Constant(value: true),
            _ => null,
        };

    private bool? Matches(Pattern pattern, Input text)
    {
        if (text is Key key)
        {
            return pattern.Matches(key.Text);
        }

        return RejectsAttack(pattern, text) ? true : null;
    }

    /// <summary>Whether a pattern is written to find the attack's keys, and finds them in this text.</summary>
    private bool RejectsAttack(Pattern pattern, Input text)
    {
        var namesKey = attack.LeadingKeys.Any(key => pattern.Source.Contains(key.Trim('_')));
        return namesKey && pattern.Matches(text is Key key ? key.Text : attack.Path) == true;
    }

    /// <summary>
    /// Answers the usual tests of a value's type. Most tests for a plain object accept <c>Object.prototype</c>, so that
    /// one stays unknown.
    /// </summary>
    private static Constant? TestTypeByName(BuiltInCall call)
    {
        if (call.Operands is not [Inherited { IsPrototype: var isPrototype }])
        {
            return null;
        }

        return call.Name switch
        {
            "toString" => new Constant(isPrototype ? "[object Object]" : "[object Function]"),
            "isFunction" => new Constant(!isPrototype),
            "isArray" or "isString" or "isNumber" or "isNil" or "isNull" or "isUndefined" => new Constant(value: false),
            "isPlainObject" or "isObjectLike" when !isPrototype => new Constant(value: false),
            _ => null,
        };
    }

    private Symbol? CallOnList(BuiltInCall call)
    {
        var term = call.Invocation.Term;
        switch (call.Name, call.Operands)
        {
            case ("push" or "unshift" or "add", [not Input, var item, ..]) when call.Invocation.Receiver is { } list:
                AddToList(list, item);
                return new Symbol();
            case ("split", [Constant { Value: string text }, Constant { Value: string separator }]):
                return new ConstantList(text.Split(separator));
            case ("split" or "match" or "exec", _) when call.Operands.OfType<Input>().FirstOrDefault() is { } parsed:
                return new Input(parsed.Level) { IsParsed = true };
            case ("shift", [ArgumentList arguments]):
                return arguments.Target;
            case ("shift" or "pop", [KeyList keys]):
                return keys.Item;
            case ("shift", [Input path]):
                return TakeItem(path, term);
            case ("pop" or "at" or "last", [Input path, ..]):
                return TakeLastKey(path, term);
            case ("substring" or "substr" or "slice", [Input path, Constant { Value: 0L }, not Constant]):
                // The start of a path, up to a separator, is its first key.
                return TakeItem(path, term);
            case ("slice" or "concat" or "sort" or "reverse", [KeyList or ArgumentList, ..]):
                return call.Operands[0];
            default:
                return null;
        }
    }

    private Symbol? CallOnKey(BuiltInCall call) =>
        (call.Name, call.Operands) switch
        {
            (_, [Key key]) when KeepsKey().IsMatch(call.Name) => key,
            ("Number" or "parseInt" or "parseFloat", _) => new Symbol(),
            ("replace" or "replaceAll", [Input text, Pattern pattern, ..]) when RejectsAttack(pattern, text) =>
                new Symbol(),
            ("replace" or "replaceAll", [Key key, _, Constant]) => key,
            _ => null,
        };

    private void NoteUnseenCheck(BuiltInCall call)
    {
        var invocation = call.Invocation;
        var isOnlyTested = invocation.Term.Parent?.Node is Not or Block or Binary || IsCondition(invocation.Term);
        var testsKey = call.Arguments is [Key { Origin: not KeyOrigin.Parameter } or Inherited { IsPrototype: false }];
        if (isOnlyTested && testsKey && CallLinker.IsImported(invocation.Callee) && !NamesTypeTest(call))
        {
            _outcome.UnseenCheck ??= invocation.Term;
        }
    }

    private static bool IsCondition(Term term) => term.Parent is { Node: If } choice && choice.Children[0] == term;

    /// <summary>
    /// An item of a caller's list may be an object, and a test of its type is no guard against a key.
    /// </summary>
    private static bool NamesTypeTest(BuiltInCall call) => call.Arguments is [Key] && NamesType().IsMatch(call.Name);

    /// <summary>The conversions that leave a key such as <c>__proto__</c> as it is.</summary>
    [GeneratedRegex("^(String|toString|toKey|toLowerCase|trim.*|decode.*|unescape.*|normalize.*)$")]
    private static partial Regex KeepsKey();

    [GeneratedRegex("[kK]eys(In)?$|^getOwnPropertyNames$")]
    private static partial Regex ListsKeys();

    [GeneratedRegex("^(deep)?(assign|extend|merge|defaults|mixin)", RegexOptions.IgnoreCase)]
    private static partial Regex NamesCopy();

    [GeneratedRegex("Obj|Array|String|Number|Integer|Index|Function|Nil|Null|Undefined|Empty|Symbol")]
    private static partial Regex NamesType();

    /// <summary>A call with its operands evaluated.</summary>
    /// <param name="Name">The function's own name, also if the file has given it another.</param>
    private sealed record BuiltInCall(Invocation Invocation, string Name, Symbol? Receiver, Symbol[] Arguments)
    {
        /// <summary>Whether it has no receiver, or one that is only a namespace, such as <c>Object</c>.</summary>
        public bool IsStatic { get; } = Receiver is null || IsNamespace(Invocation, Receiver, Arguments);

        public bool IsOnReflect => Invocation.ReceiverName == "Reflect";

        public bool IsOfParameter => Invocation.Callee is { Node: Flow.Code.Name, Variable.Parameter: not null };

        /// <summary>The value that the call works on, and then the rest, however the call is written.</summary>
        public Symbol[] Operands => IsStatic ? Arguments : [Receiver!, .. Arguments];

        private static bool IsNamespace(Invocation call, Symbol receiver, Symbol[] arguments)
        {
            if (call.Name is "call" or "apply" || call.Receiver is not { } name || arguments.Length == 0)
            {
                return false;
            }

            var isGlobal = name is { Node: Name { Text: not "this" }, Variable.IsUndeclared: true };
            var isLibrary = name.Name is "_" or "$" or "jQuery" || CallLinker.IsImported(name);
            return isLibrary || isGlobal && receiver is not (Input or ArgumentList);
        }
    }
}
