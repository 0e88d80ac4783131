using Keel.Audit.Flow.Code;
using Keel.Audit.Routes;

namespace Keel.Audit.Access.Handlers;

/// <summary>Starting the guards and the handler, with the values that a framework passes them.</summary>
internal sealed partial class RouteRun
{
    /// <summary>A decorator with arguments returns a decorator, which returns the function that is run.</summary>
    private const int MaxFactories = 3;

    private static RecordAction ActionOfMethods(string[] methods)
    {
        if (methods.Contains("DELETE"))
        {
            return RecordAction.Delete;
        }

        if (methods.Contains("PUT") || methods.Contains("PATCH"))
        {
            return RecordAction.Update;
        }

        return methods is ["POST"] ? RecordAction.Create : RecordAction.Read;
    }

    private void RunGuard(RouteGuard guard)
    {
        _guard = guard;
        _records.IsInGuard = true;
        _stepsLeft = MaxGuardSteps;
        _testedInGuard = Meaning.None;
        var refusalsBefore = _refusals;
        if (guard.Definition is { } definition)
        {
            RunGuardCode(definition);
        }

        var enforced = _refusals > refusalsBefore ? _testedInGuard : Meaning.None;
        new GuardVerdict(_vocabulary, _behaviour, guard).Record(enforced);
    }

    private void RunGuardCode(Definition definition)
    {
        if (definition.Function is not null)
        {
            RunEntry(_project.Callees.Find(definition));
            return;
        }

        foreach (var method in MethodsOf(definition, Meaning.GuardMethod))
        {
            // Such a method refuses by returning false.
            var answer = RunEntry(method);
            if (answer.IsUser)
            {
                _testedInGuard |= answer.Traits;
                _refusals++;
            }
        }
    }

    private IEnumerable<Callee?> MethodsOf(Definition type, Meaning meaning) =>
        (type.Class?.Methods.Keys.AsEnumerable() ?? [])
            .Where(name => name == Function.CallOperator || _vocabulary.Means(name, meaning))
            .Select(name => _project.Callees.FindMethod(type, name));

    private void RunHandler()
    {
        _guard = null;
        _records.IsInGuard = false;
        _stepsLeft = MaxSteps;
        var route = _behaviour.Route;
        if (route.Handler is { Function: null, Class: not null } view)
        {
            RunGenericView(view);
        }
        else
        {
            MarkReturned(RunEntry(_project.Callees.Find(route.Handler)));
        }

        if (_stepsLeft < 0)
        {
            _behaviour.Note(Act.ExceedsBudget, route.Site);
        }
    }

    /// <summary>A view that inherits its handler names its records, and the HTTP method says what it does.</summary>
    private void RunGenericView(Definition view)
    {
        var results = MethodsOf(view, Meaning.ViewHook).Select(RunEntry).ToList();
        var access = results.Select(result => result.Query).FirstOrDefault(query => query is not null);
        access ??= StartQueryOfView(view);
        if (access is null)
        {
            return;
        }

        var route = _behaviour.Route;
        access.Apply(ActionOfMethods(route.Methods));
        access.IsReturned = true;
        if (Array.FindLast(route.Inputs, input => input.Source == InputSource.Path) is { } key)
        {
            access.Key ??= new RequestPart(key.Source, key.Name, route.Site);
        }
    }

    private RecordAccess? StartQueryOfView(Definition view)
    {
        var field = view.Class!.Fields.FirstOrDefault(field => _vocabulary.Means(field.Key, Meaning.ViewRecords)).Value;
        var records = field?.Initial is PackedNode packed ? packed.Node : field?.Initial;
        while (records is Call or Member)
        {
            records = records is Call call ? call.Callee : ((Member)records).Target;
        }

        return records is Name model ? _records.Start(_project.Entities.EntityOf(model.Text), view.Site) : null;
    }

    /// <summary>
    /// Runs a guard or a handler. If that only makes the real one, as a decorator does, it runs that too.
    /// </summary>
    private Provenance RunEntry(Callee? entry)
    {
        var result = Provenance.None;
        for (var factories = 0; entry is not null && factories < MaxFactories; factories++)
        {
            var frame = new Frame(entry, outerCall: null, depth: 0);
            _frames.Push(frame);
            foreach (var parameter in entry.Routine.Parameters)
            {
                _locals.Set(parameter, FillParameter(parameter.Parameter!));
            }

            result = RunBody();
            entry = result.Function is { } made ? InSameFile(made, entry.Definition) : null;
        }

        return result;
    }

    private Provenance FillParameter(Parameter parameter)
    {
        var site = new Site(Current.Definition.Unit.Path, parameter.At.Start, parameter.At.End);
        var typeName = Callees.LastNameOf(parameter.Type);
        string[] names = [parameter.Name, typeName, .. parameter.Annotations];
        if (Array.Exists(names, name => _vocabulary.Means(name, Meaning.User)))
        {
            return ReadUser(Meaning.User, site);
        }

        var input = Array.Find(_behaviour.Route.Inputs, input => input.Parameter == parameter.Name);
        var isDeclaredAsInput = parameter.Annotations.Length > 0 || _project.Entities.FindClass(typeName) is not null;
        if (input is not null && (isDeclaredAsInput || !IsRequest(parameter)))
        {
            return FillFromRequest(parameter, input, site);
        }

        if (_vocabulary.Means(typeName, Meaning.Input))
        {
            return ReadRequestData(Meaning.Input, site);
        }

        // What no request fills under such a name was put there by a guard.
        var isIdentity = _vocabulary.Means(parameter.Name, Meaning.Account | Meaning.Secret | Meaning.Owner);
        return isIdentity ? ReadUser(Meaning.User, site) : NameParameter(parameter);
    }

    private Provenance FillFromRequest(Parameter parameter, RouteInput input, Site site)
    {
        var typeName = Callees.LastNameOf(parameter.Type);
        var type = _project.Entities.FindClass(typeName) is { IsEnum: false } found ? found : null;
        var entity = type is null ? "" : _project.Entities.EntityOf(typeName);
        if (input.Source == InputSource.Path && type is not null)
        {
            // The framework fetches the record that the path names.
            var access = _records.Start(entity, site);
            _records.Narrow(access, new Provenance { Inputs = [new RequestPart(input.Source, input.Name, site)] });
            return Provenance.ResultOf(access);
        }

        var fields = new RequestPart(input.Source, Name: "", site) { Shape = type };
        var isBody = input.Source == InputSource.Body && input.Name == parameter.Name;
        if (isBody && !parameter.Annotations.Any(name => name.Contains("Form", StringComparison.Ordinal)))
        {
            _behaviour.Note(Act.ReadsJson, site);
        }

        var takesAnyFields = isBody && (typeName.Length == 0 || _vocabulary.Means(typeName, Meaning.OpenType));
        if (type is null && !takesAnyFields)
        {
            return ReadEntry(fields, input.Name, site);
        }

        return new Provenance { Inputs = [fields with { IsWhole = true }], Entity = entity };
    }

    /// <summary>A parameter of which only the name and the type are known.</summary>
    private Provenance NameParameter(Parameter parameter)
    {
        if (IsRequest(parameter))
        {
            var site = new Site(Current.Definition.Unit.Path, parameter.At.Start, parameter.At.End);
            return ValueAt(_vocabulary.Request, "", Provenance.None, site);
        }

        var path = _vocabulary.Extend(_vocabulary.Root, parameter.Name);
        return WithEntity(new Provenance { Path = path }, parameter.Name, Provenance.None);
    }

    private bool IsRequest(Parameter parameter) =>
        _vocabulary.Extend(_vocabulary.Root, parameter.Name) == _vocabulary.Request
        || _vocabulary.Extend(_vocabulary.Root, Callees.LastNameOf(parameter.Type)) == _vocabulary.Request;
}
