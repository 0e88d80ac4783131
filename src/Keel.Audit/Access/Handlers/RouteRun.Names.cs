using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Access.Handlers;

/// <summary>Reading and writing variables, members and elements.</summary>
internal sealed partial class RouteRun
{
    private const Meaning Identity = Meaning.User | Meaning.CookieUser | Meaning.Session;

    private const Meaning RequestData =
        Meaning.Input | Meaning.WholeInput | Meaning.JsonInput | Meaning.Cookies | Meaning.Headers;

    /// <summary>The meanings of a name that a test of its value takes on.</summary>
    private const Meaning TestTraits = Meaning.Role | Meaning.LimitsAttempts | Meaning.ChecksCsrf;

    private static InputSource SourceOf(Meaning meaning)
    {
        if (meaning.HasFlag(Meaning.Cookies))
        {
            return InputSource.Cookie;
        }

        return meaning.HasFlag(Meaning.Headers) ? InputSource.Header : InputSource.Request;
    }

    private Provenance ReadName(Term term, string name)
    {
        if (name == "this")
        {
            return Current.Receiver with { Path = _vocabulary.Root };
        }

        if (name is ForEach.Key or ForEach.Value or ForEach.KeyOrValue)
        {
            return Current.LoopItem;
        }

        if (term.Variable is { } variable && _locals.Find(variable) is { } value)
        {
            return value;
        }

        var written = Callees.LastNameOf(term.Node);
        var global = ValueAt(PathOfGlobal(term, written), written, Provenance.None, SiteOf(term));
        var named = WithTypeOfField(global, written);
        return named with
        {
            IsStore = named.IsStore || IsImportedModel(term) || IsTableInMemory(term),
            Text = CodeIndex.TextOf(term),
        };
    }

    /// <summary>The path of a name that no running function has assigned. An import starts with its module.</summary>
    private ApiPath PathOfGlobal(Term term, string name)
    {
        var value = CodeIndex.Resolve(term);
        if (value.Node is Member { Target: Import module } member)
        {
            var moduleName = module.Specifier[(module.Specifier.LastIndexOfAny(['/', '.']) + 1)..];
            return _vocabulary.Extend(_vocabulary.Extend(_vocabulary.Root, moduleName), member.Name);
        }

        return _vocabulary.Extend(_vocabulary.Root, name);
    }

    /// <summary>A model need not be a class. It is then known by its capital and by the module that it is in.</summary>
    private bool IsImportedModel(Term name)
    {
        if (name.Name is not [>= 'A' and <= 'Z', ..])
        {
            return false;
        }

        // A destructured import is a member of a temporary variable.
        var value = CodeIndex.Resolve(name);
        if (CodeIndex.Resolve(value.Root()).Node is Import module && value.Node is not Call)
        {
            return module.Specifier.Split('/', '.').Any(word => _vocabulary.Means(word, Meaning.Database));
        }

        return value.Node is Call maker && _vocabulary.Means(Callees.LastNameOf(maker.Callee), Meaning.Database);
    }

    /// <summary>A small application may keep its records in a global map or list, named in the plural.</summary>
    private static bool IsTableInMemory(Term name)
    {
        var isGlobal = name.Variable?.Owner is { Function: null };
        var isPlural = name.Name is [.., 's' or 'S'];
        var isEmptyOrHasRows = CodeIndex.Resolve(name).Node is Collection { Items: [] or [{ Value: Collection }, ..] };
        return isGlobal && isPlural && isEmptyOrHasRows;
    }

    private Provenance ReadMember(Provenance target, string name, Term term)
    {
        var path = _vocabulary.Extend(target.Path ?? _vocabulary.Unknown, name);
        var value = ValueAt(path, name, target, SiteOf(term));
        return target.Path == _vocabulary.Root ? WithTypeOfField(value, name) : value;
    }

    private Provenance ReadElement(Term term)
    {
        var target = Evaluate(term.Children[0]);
        var key = term.Children.Length > 1 ? Evaluate(term.Children[1]) : Provenance.None;
        if (key.Text is { } name && key.IsEmpty)
        {
            return ReadMember(target, name, term);
        }

        if (target is { IsStore: true, IsEmpty: true, Entity.Length: > 0 } && !key.IsEmpty)
        {
            var access = _records.Start(target.Entity, SiteOf(term));
            _records.Narrow(access, key);
            return Provenance.ResultOf(access);
        }

        return key.IsUser ? target.Join(key.Data) : target;
    }

    /// <summary>The value that is reached by one more name from a target.</summary>
    private Provenance ValueAt(ApiPath path, string name, Provenance target, Site site)
    {
        if (_members.TryGetValue(path, out var assigned))
        {
            return assigned;
        }

        var meaning = _vocabulary.Of(path);
        if (meaning.HasFlag(Meaning.Refuses))
        {
            _refusals++;
        }

        if ((meaning & Identity) != 0 && !IsFromInput(target))
        {
            var user = ReadUser(meaning, site);
            return user with { Path = path, Traits = user.Traits | (meaning & TestTraits) };
        }

        if (IsRequestData(meaning, target))
        {
            return ReadRequestData(meaning, site) with { Path = path };
        }

        if (meaning.HasFlag(Meaning.Converts) && !target.IsEmpty)
        {
            return target with { Path = path };
        }

        return WithEntity(ReadField(target, name, meaning, site) with { Path = path }, name, target);
    }

    /// <summary>The request itself may hold input, but also holds what the framework has put there.</summary>
    private bool IsFromInput(Provenance value) => value.Inputs.Length > 0 && value.Path != _vocabulary.Request;

    private bool IsRequestData(Meaning meaning, Provenance target)
    {
        var startsInput = (meaning & RequestData) != 0 && !IsFromInput(target);
        return (startsInput || meaning.HasFlag(Meaning.WholeInput)) && (meaning & Identity) == 0;
    }

    private Provenance ReadField(Provenance target, string name, Meaning meaning, Site site)
    {
        var entries = target.Inputs.Select(input => ReadEntry(input, name, site));
        var value = Provenance.Combine(entries);
        if (target.IsUser && _project.Entities.IsAssociation(name))
        {
            var access = _records.Start(_project.Entities.EntityOf(name), site);
            _records.Narrow(access, new Provenance { Traits = Meaning.User });
            value = Provenance.ResultOf(access);
        }

        var traits = value.Traits | (target.Traits & (Meaning.User | Meaning.CookieUser)) | (meaning & TestTraits);
        return value.Join(new Provenance { Records = target.Records }) with { Traits = traits };
    }

    /// <summary>
    /// The nearest name in a chain says which records it leads to. A word such as <c>objects</c> or <c>db</c> shows
    /// that it leads to records at all.
    /// </summary>
    private Provenance WithEntity(Provenance value, string name, Provenance target)
    {
        if (_vocabulary.Means(name, Meaning.Database))
        {
            return value with { Entity = target.IsStore || target.IsEmpty ? target.Entity : "", IsStore = true };
        }

        var isInDatabase = target.IsStore && (target.Entity.Length == 0 || IsNamed(target, Meaning.Database));
        var isStore = value.Inputs.Length == 0 && (isInDatabase || _project.Entities.NamesStore(name));
        return value with { Entity = _project.Entities.EntityOf(name), IsStore = isStore };
    }

    /// <summary>
    /// A field of the current object may be named only <c>repository</c>. Its type or its class then names the entity.
    /// </summary>
    private Provenance WithTypeOfField(Provenance value, string name)
    {
        if (Current.Definition.Class is not { } owner || !value.IsEmpty)
        {
            return value;
        }

        var typeName = Callees.LastNameOf(owner.Fields.GetValueOrDefault(name)?.Type);
        if (!value.IsStore && _vocabulary.Means(typeName, Meaning.Database))
        {
            return value with { Entity = "", IsStore = true };
        }

        var isRepository = value.IsStore && value.Entity.Length == 0 && !_vocabulary.Means(name, Meaning.Database);
        if (!isRepository && !_project.Entities.NamesRepository(typeName))
        {
            return value;
        }

        var entities = new[] { name, typeName, owner.Name }.Select(_project.Entities.EntityOf);
        return value with { Entity = entities.FirstOrDefault(entity => entity.Length > 0, ""), IsStore = true };
    }

    private Provenance ReadUser(Meaning meaning, Site site)
    {
        if (!IsInGlobalGuard)
        {
            _behaviour.Note(Act.ReadsUser, site);
        }

        if ((meaning & (Meaning.CookieUser | Meaning.Session)) == 0)
        {
            return new Provenance { Traits = Meaning.User, Entity = Entities.User };
        }

        _behaviour.Note(Act.ReadsCookieUser, site);
        var entity = meaning.HasFlag(Meaning.Session) ? "" : Entities.User;
        return new Provenance { Traits = Meaning.User | Meaning.CookieUser, Entity = entity };
    }

    private Provenance ReadRequestData(Meaning meaning, Site site)
    {
        if (meaning.HasFlag(Meaning.JsonInput) && _guard is null)
        {
            _behaviour.Note(Act.ReadsJson, site);
        }

        var isWhole = (meaning & (Meaning.WholeInput | Meaning.JsonInput)) != 0;
        return new Provenance { Inputs = [new RequestPart(SourceOf(meaning), Name: "", site) { IsWhole = isWhole }] };
    }

    /// <summary>One named value of some input. A token in a header or a cookie is the caller's identity.</summary>
    private Provenance ReadEntry(RequestPart input, string name, Site site)
    {
        var isSecret = _vocabulary.Means(name, Meaning.Secret) && !_vocabulary.Means(name, Meaning.ChecksCsrf);
        if (isSecret && input.Source is InputSource.Header or InputSource.Cookie)
        {
            return ReadUser(input.Source == InputSource.Cookie ? Meaning.CookieUser : Meaning.User, site);
        }

        if (isSecret && !IsInGlobalGuard)
        {
            _behaviour.Note(Act.VerifiesSecret, site);
        }

        // Input that the program has put into one field of an object is not in its other fields.
        if (input.Field.Length > 0)
        {
            var isSameField = _vocabulary.Normalise(input.Field) == _vocabulary.Normalise(name);
            return isSameField ? new Provenance { Inputs = [input with { Field = "" }] } : Provenance.None;
        }

        // A body may wrap the fields in one more object, as in { "user": { ... } }.
        var staysWhole = input is { IsWhole: true, Shape: null } && _vocabulary.Means(name, Meaning.Account);
        return new Provenance { Inputs = [new RequestPart(input.Source, name, site) { IsWhole = staysWhole }] };
    }

    private Provenance EvaluateAssignment(Term term, Assign assign)
    {
        var value = Evaluate(term.Children[1]);
        var typeName = Callees.LastNameOf(assign.Type);
        if (value.Entity.Length == 0 && _project.Entities.FindClass(typeName) is not null)
        {
            value = value with { Entity = _project.Entities.EntityOf(typeName) };
        }

        var target = term.Children[0];
        if (target is { Node: Name, Variable: { } variable })
        {
            _locals.Set(variable, NameValue(value, variable.Name));
        }
        else if (target.Node is Member or Element)
        {
            WriteMember(target, value, SiteOf(term));
        }

        return value;
    }

    /// <summary>The name of a variable tells what a library's result is, as in <c>db = connect()</c>.</summary>
    private Provenance NameValue(Provenance value, string name)
    {
        if (!value.IsEmpty || value.IsStore)
        {
            return value;
        }

        var named = WithEntity(value, name, Provenance.None);
        var keepsEntity = value.Entity.Length > 0 && !named.IsStore;
        var isTest = _vocabulary.Means(name, Meaning.LimitsAttempts);
        return (keepsEntity ? value : named) with { Traits = isTest ? Meaning.LimitsAttempts : Meaning.None };
    }

    private void WriteMember(Term target, Provenance value, Site site)
    {
        var owner = Evaluate(target.Children[0]);
        var name = target.Node is Member ? target.Name : target.Children.ElementAtOrDefault(1)?.Text;
        if (name is not null)
        {
            WriteField(owner, name, value, site);
        }
        else if (owner.Query is not null || owner.IsUser)
        {
            _privileges.WriteFields(owner.Entity, value, site);
        }

        AddToVariable(target.Children[0], owner, name is null ? value : value.AsField(name));
    }

    /// <summary>A local object or map holds what is written into it. A record and the request do not.</summary>
    private void AddToVariable(Term? holder, Provenance owner, Provenance added)
    {
        var isPlainObject = owner.Query is null && owner.Path != _vocabulary.Root && owner.Path != _vocabulary.Request;
        if (isPlainObject && holder is { Node: Name, Variable: { } variable } && _locals.Find(variable) is not null)
        {
            _locals.Set(variable, owner.Join(added.Data.Without(Meaning.Role)));
        }
    }

    private void WriteField(Provenance owner, string name, Provenance value, Site site)
    {
        if (owner.Path is { } path && _vocabulary.Of(path).HasFlag(Meaning.Session))
        {
            NoteSessionWrite(site);
            return;
        }

        if (owner.Path == _vocabulary.Root)
        {
            // A controller hands values to its template in its fields.
            MarkReturned(value);
        }

        if (owner.Path is { StartsInLibrary: true } && owner.Query is null && !value.IsEmpty)
        {
            _members[_vocabulary.Extend(owner.Path, name)] = value;
        }

        // A counter that goes up or down is no change of what the record's owner wrote.
        var isCounter = owner.Query is not null && value.Records.Contains(owner.Query);

        // A page often adds to a record what it is about to show.
        var isForDisplay = _behaviour.Route.Methods is ["GET"] && value.Inputs.Length == 0;
        if (owner.Query is { } access && !isCounter && !isForDisplay)
        {
            access.Apply(RecordAction.Update);
        }

        _privileges.WriteField(owner.Entity, name, value, site);
    }

    private void NoteSessionWrite(Site site)
    {
        if (_behaviour.Does(Act.VerifiesPassword))
        {
            _behaviour.Note(Act.WritesSession, site);
        }
    }
}
