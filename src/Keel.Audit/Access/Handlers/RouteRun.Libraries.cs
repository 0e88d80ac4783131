using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Access.Handlers;

/// <summary>Calls that are known by their names, because their code is a library's or is not followed.</summary>
internal sealed partial class RouteRun
{
    /// <summary>Notes what a call does by its name, whether or not its code is followed too.</summary>
    private void NoteMeaning(CallValues call)
    {
        if (call.Means(Meaning.Refuses))
        {
            _refusals++;
        }

        // A password that is checked against the caller's own account only confirms something.
        var hasPasswordOfStranger = Array.Exists(call.Operands.Inputs, MayHoldPassword) && !call.Operands.IsUser;
        NoteIf(Act.VerifiesPassword, call, call.Means(Meaning.VerifiesPassword) && hasPasswordOfStranger);
        NoteIf(Act.VerifiesSecret, call, call.Means(Meaning.VerifiesSignature) && !IsInGlobalGuard);

        // To record an attempt is not yet to limit it.
        NoteIf(Act.LimitsAttempts, call, call.Means(Meaning.LimitsAttempts) && !call.Means(Meaning.Creates));
        NoteIf(Act.ChecksCsrf, call, call.Means(Meaning.ChecksCsrf));
        NoteIf(Act.ValidatesInput, call, call.Means(Meaning.Validates));
        NoteIf(Act.RenewsSession, call, call.Means(Meaning.RenewsSession));
        NoteIf(Act.RunsCode, call, call.Means(Meaning.RunsCode) && call.Given.Inputs.Length > 0);
        NoteIf(Act.WipesData, call, call.Means(Meaning.Wipes));
        if (call.Means(Meaning.WritesSession))
        {
            NoteSessionWrite(call.Site);
        }

        if (call.Means(Meaning.Authorizes))
        {
            NoteAuthorization(call);
        }
    }

    private bool MayHoldPassword(RequestPart input) =>
        (input.Name.Length == 0 && _guard is null) || _project.Means(input, Meaning.Password);

    private void NoteIf(Act act, CallValues call, bool holds)
    {
        if (holds)
        {
            _behaviour.Note(act, call.Site, $"calls {call.Name}");
        }
    }

    private void NoteAuthorization(CallValues call)
    {
        if (_guard is null || !GuardVerdict.AdmitsOrdinaryUsers(_vocabulary, _guard))
        {
            _behaviour.Note(Act.MayAuthorize, call.Site);
        }

        foreach (var access in call.Given.Records)
        {
            access.TiedToUser ??= call.Site;
        }
    }

    /// <summary>Adds to a call's result what its name says of it.</summary>
    private Provenance WithMeaning(Provenance result, CallValues call)
    {
        if (call.Means(Meaning.Authorizes))
        {
            return result with { Traits = result.Traits | Meaning.User | Meaning.Role };
        }

        var givesUser = call.Means(Identity) && !IsFromInput(call.Receiver) && call.Receiver.Query is null;
        if (givesUser && !call.Means(Meaning.VerifiesPassword))
        {
            var user = ReadUser(call.Meaning, call.Site);
            var traits = user.Traits | (result.Traits & Meaning.CookieUser) | (call.Meaning & TestTraits);
            return user with { Path = result.Path, Traits = traits };
        }

        return call.Means(TestTraits) ? result with { Traits = result.Traits | (call.Meaning & TestTraits) } : result;
    }

    private Provenance CallLibrary(Invocation invocation, CallValues call, ApiPath path)
    {
        if (call.Means(Meaning.Binds) && BindVariable(invocation, call))
        {
            return Provenance.None;
        }

        if (call.Means(Meaning.Authenticates) && call.Means(Meaning.User))
        {
            NoteVerifiedToken(call);
        }

        if (call.Means(Meaning.Replies))
        {
            MarkReturned(call.Given);
        }

        return ReadByCall(invocation, call, path)
            ?? WriteByCall(invocation, call)
            ?? CallOnRecords(invocation, call)
            ?? CallUnknown(invocation, call, path);
    }

    /// <summary>
    /// A call that verifies a token throws if it is bad, unless it has a callback. Middleware for every request often
    /// catches that, so there it takes a refusal of the program's own.
    /// </summary>
    private void NoteVerifiedToken(CallValues call)
    {
        _testedInGuard |= Meaning.User;
        var hasCallback = Array.Exists(call.Arguments, argument => argument.Function is not null);
        if (!hasCallback && !IsInGlobalGuard)
        {
            _refusals++;
        }
    }

    /// <summary>The result of a call that reads an entry or a field, or null for any other call.</summary>
    private Provenance? ReadByCall(Invocation invocation, CallValues call, ApiPath path)
    {
        var term = invocation.Term;
        var key = Array.Find(call.Arguments, argument => argument.Text is not null)?.Text;
        if (IsRequestData(call.Meaning, call.Receiver))
        {
            var data = ReadRequestData(call.Meaning, call.Site) with { Path = path };
            return key is null ? data : ReadMember(data, key, term);
        }

        var getsEntry = call.Means(Meaning.GetsEntry) && !call.Receiver.IsStore;
        if (getsEntry && call.Arguments is [{ Text: { } name, IsEmpty: true }, ..])
        {
            return ReadMember(call.Receiver, name, term);
        }

        if (call.Arguments.Length > 0 || call.Receiver.IsStore || call.Receiver.IsEmpty)
        {
            return null;
        }

        if (call.Name is ['g' or 'G', 'e', 't', >= 'A' and <= 'Z', ..])
        {
            return ReadMember(call.Receiver, call.Name["get".Length..], term);
        }

        var isAssociation = call.Receiver.IsUser && _project.Entities.IsAssociation(call.Name);
        return isAssociation ? ReadMember(call.Receiver, call.Name, term) : null;
    }

    /// <summary>Carries out a setter, or a call that copies fields. It gives null for any other call.</summary>
    private Provenance? WriteByCall(Invocation invocation, CallValues call)
    {
        if (call is { Name: ['s' or 'S', 'e', 't', '_' or (>= 'A' and <= 'Z'), ..], Arguments: [var value] })
        {
            var field = call.Name["set".Length..].TrimStart('_');
            WriteField(call.Receiver, field, value, call.Site);
            AddToVariable(invocation.Receiver, call.Receiver, value.AsField(field));
            return call.Receiver;
        }

        if (!call.Means(Meaning.Copies))
        {
            return null;
        }

        Provenance[] operands = [call.Receiver, .. call.Arguments];
        var target = Array.Find(operands, operand => operand.Query is not null || operand.IsUser);
        var whole = Array.FindAll(call.Given.Inputs, input => input.IsWhole);
        if (target is null || whole.Length == 0)
        {
            return call.Given;
        }

        target.Query?.Apply(RecordAction.Update);
        _privileges.WriteFields(target.Entity, new Provenance { Inputs = whole }, call.Site);
        return target;
    }

    private Provenance? CallOnRecords(Invocation invocation, CallValues call)
    {
        if (_records.Apply(call) is not { Query: { } query } result)
        {
            return null;
        }

        // A function that is passed is either a condition of the query, or is handed its result.
        var isCondition = call.Means(Meaning.Reads) && Array.Exists(call.Arguments, IsPredicate);
        var answer = RunCallbacks(call, isCondition ? Provenance.None : result);
        if (isCondition)
        {
            _records.Narrow(query, answer);
            query.IsFiltered = true;
            result = Provenance.ResultOf(query);
        }

        foreach (var variable in VariablesPassedByAddress(invocation))
        {
            _locals.Set(variable, result);
        }

        return result;
    }

    private static bool IsPredicate(Provenance argument) =>
        argument.Function is { Parameters.Length: 1, Body.Node: Jump or Block { Nodes: [Jump] } };

    private static IEnumerable<Variable> VariablesPassedByAddress(Invocation call) =>
        call
            .Arguments.Where(argument => argument.Node is AddressOf { Target: Name })
            .Select(argument => argument.Children[0].Variable)
            .OfType<Variable>();

    /// <summary>
    /// Fills the variable whose address a call such as <c>Bind(&amp;form)</c> takes, if there is one.
    /// </summary>
    private bool BindVariable(Invocation invocation, CallValues call)
    {
        var isFromRequest = call.Operands.Inputs.Length > 0 || call.Receiver.Path == _vocabulary.Request;
        if (!isFromRequest || VariablesPassedByAddress(invocation).FirstOrDefault() is not { } variable)
        {
            return false;
        }

        var entity = _locals.Find(variable)?.Entity ?? "";
        var shape = _project.Entities.FindClass(entity);
        var fields = new RequestPart(InputSource.Body, Name: "", call.Site)
        {
            IsWhole = shape is not null,
            Shape = shape,
        };
        _locals.Set(variable, new Provenance { Inputs = [fields], Entity = entity });
        return true;
    }

    /// <summary>The result holds what went in.</summary>
    private Provenance CallUnknown(Invocation invocation, CallValues call, ApiPath path)
    {
        NoteEquals(call);
        var answer = RunCallbacks(call, call.Receiver.Query is null ? call.Operands : call.Receiver);
        var operands = Provenance.Combine([call.Operands, answer]);
        if (MayCheckOwner(call, operands))
        {
            _behaviour.Note(Act.MayAuthorize, call.Site);
        }

        if (call.Means(Meaning.Refuses))
        {
            return Provenance.None;
        }

        if (invocation.Term.Parent?.Node is Block && call.Given.Inputs.Length > 0)
        {
            // A call whose result is dropped may keep its arguments, as a digest or a list does.
            AddToVariable(invocation.Receiver, call.Receiver, call.Given.AsField(""));
        }

        var isFunction = call.Receiver is { IsEmpty: true, Text: null };
        var subject = isFunction ? call.Arguments.FirstOrDefault(Provenance.None) : call.Receiver;
        if (call.Means(Meaning.Converts))
        {
            return subject.Join(operands) with { Path = path, Function = null };
        }

        // An unknown link in a chain, such as one that sorts, leads to the same records.
        var leadsToRecords =
            call.Receiver is { IsStore: true, Entity.Length: > 0 } or { Query: not null }
            || (call.Receiver.IsStore && call.Means(Meaning.Reads));
        return operands.WithEachInput(input => input with { IsWhole = false }) with
        {
            Path = path,
            Query = call.Receiver.Query,
            Text = call.Receiver.Query is null ? subject.Text : null,
            Entity = leadsToRecords ? call.Receiver.Entity : "",
            IsStore = (leadsToRecords && call.Receiver.IsStore) || call.Means(Meaning.Database),
        };
    }

    private void NoteEquals(CallValues call)
    {
        if (call.Name is "equals" or "Equals" or "equalsIgnoreCase" && call.Arguments is [.., var other])
        {
            var value = call.Arguments.Length > 1 ? call.Arguments[0] : call.Receiver;
            NoteComparison(value, other, call.Site);
            NoteComparison(other, value, call.Site);
        }
    }

    /// <summary>Code that is given both the caller and a record, or its key, may compare them.</summary>
    private bool MayCheckOwner(CallValues call, Provenance operands)
    {
        var onlyPassesOn = call.Means(Meaning.Replies | Meaning.Refuses | Meaning.Creates | Meaning.Converts);
        if (!operands.IsUser || onlyPassesOn || IsInGlobalGuard)
        {
            return false;
        }

        var hasRecord = Array.Exists(operands.Records, access => !access.IsScoped);
        return hasRecord || Array.Exists(operands.Inputs, _project.IsKey);
    }
}
