using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Access;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Finds the targets of <c>receiver.name(arguments)</c>, from each thing that the receiver may be. On an object it
/// tries in turn a method, a field that holds a function, a generated accessor, and a method of a library's base class.
/// </summary>
internal sealed class MethodCalls(
    RunState state,
    Dialect dialect,
    Library library,
    Containers containers,
    Linker linker,
    ClassHierarchy classes,
    MethodTable methods,
    ClassInitializer initializer,
    LibraryCalls libraryCalls,
    FunctionCalls functionCalls,
    MemberReader memberReader,
    MemberWriter memberWriter,
    GuessedCalls guessedCalls,
    Dispatcher dispatcher
)
{
    public Value Call(string name, CallSite call)
    {
        // Most receivers are a single library path or are unknown. Those need no search of the program's classes.
        var referents = call.Receiver.Value.Referents;
        if (referents is not ([] or [ApiPath]) || linker.MayDeclareMember(name))
        {
            return ResolveAndCall(name, call);
        }

        if (state.IsDead)
        {
            return Value.Unknown;
        }

        var receiverPath = referents is [ApiPath path] ? path : library.Unknown;
        var callee = receiverPath[name];
        guessedCalls.CheckSinks(callee, call);
        return libraryCalls.Call([callee], call);
    }

    /// <summary>Whether calling this method on a lambda does something other than run the lambda.</summary>
    private static bool IsBuiltInMethodOfLambdas(string name) =>
        name is "toString" or "ToString" or "equals" or "andThen" or "compose";

    private Value ResolveAndCall(string name, CallSite call)
    {
        var receiver = call.Receiver.Value.Dereferenced();
        var targets = new CallTargets();
        foreach (var referent in receiver.Referents)
        {
            if (referent is not HeapObject item)
            {
                AddTargetsOf(referent, name, targets);
                continue;
            }

            var self = receiver.SingleObject is null ? receiver with { Referents = [item] } : receiver;
            if (ResolveOnObject(item, self, name, call, targets) is { } fieldAccessResult)
            {
                return fieldAccessResult;
            }
        }

        if (targets.InProgram is null && linker.FindExtension(name, call.Count + 1) is { } extension)
        {
            return functionCalls.Call(
                extension,
                self: null,
                call with
                {
                    Arguments = [call.Receiver, .. call.Arguments],
                }
            );
        }

        var result = dispatcher.Dispatch(
            targets,
            name,
            call with
            {
                Receiver = call.Receiver with { Value = receiver },
            }
        );

        // An interface with no implementation in the scanned files is taken to be a repository or a plug-in. Its
        // methods use the input to look an object up, and do not build the object from it. The InField bit keeps the
        // input from tainting that whole object.
        if (targets.FallbackResult is { } fallbackResult)
        {
            return Value.Join(fallbackResult, result);
        }

        if (targets.HasUnimplementedInterface && targets.InProgram is null)
        {
            return result.WithTaints(result.Taints.MadeSafeFor(SinkKinds.InField));
        }

        return result;
    }

    /// <summary>Adds the targets on a receiver that is not an object on the heap.</summary>
    private void AddTargetsOf(Referent receiver, string name, CallTargets targets)
    {
        switch (receiver)
        {
            case ApiPath path when linker.FindQualifiedClass(path, name) is { } qualifiedClass:
                targets.AddCallablesIn(qualifiedClass, self: null);
                break;
            case ApiPath path:
                targets.AddLibraryPath(path[name]);
                break;
            case ModuleObject module:
                targets.AddCallablesIn(linker.ReadMember(module, name, state), self: null);
                break;
            // A method that reflection has looked up on a class is no lambda: its first argument is the receiver.
            case Closure { Function.IsStatic: false, Self.SingleObject: ClassObject } when name == "invoke":
                break;
            case Closure lambda when dialect.LambdasImplementInterfaces && !IsBuiltInMethodOfLambdas(name):
                targets.Add(lambda, self: null);
                break;
        }
    }

    /// <summary>
    /// Adds the call's targets on a heap object to <paramref name="targets"/>. If the call only reads or writes a
    /// field, as a generated getter does, this carries out that access instead.
    /// </summary>
    /// <returns>The result of the field access, or null if the call is not a field access.</returns>
    private Value? ResolveOnObject(HeapObject item, Value self, string name, CallSite call, CallTargets targets)
    {
        var hasGetter = false;
        if (FindMethods(item, name, call) is { Count: > 0 } found)
        {
            hasGetter = found[0].Function.IsGetter;
            if (!hasGetter)
            {
                targets.AddMethods(found, self);
                return null;
            }
        }

        if (hasGetter || HasField(item, name))
        {
            var member = memberReader.Read(self, name, call.At);
            if (call.Count == 0 && dialect.CallsCanReadFields && !member.MayBe<Closure>())
            {
                return member;
            }

            targets.AddCallablesIn(member, self);
            return null;
        }

        if (item.ClassForMembers is not { } type)
        {
            return null;
        }

        // A method that the language gives to each enum, such as valueOf, can only return some of its constants.
        if (item is ClassObject { Definition.IsEnum: true })
        {
            return new HeapObject(state.Log) { Class = type, IsOpen = true }.Reference;
        }

        if (library.AccessorNamed(name) is { } accessor && classes.FindField(type, accessor.Field) is not null)
        {
            return CallAccessor(accessor, self, call);
        }

        CallFallbackMethod(type, self, name, call, targets);
        targets.AddLibraryPaths(classes.InheritedPaths(type, name));
        targets.HasUnimplementedInterface |= type.Definition.IsInterface;
        return null;
    }

    /// <summary>
    /// The methods that the call may reach on an object. It is null if the object has no class, or if a function in a
    /// field of that name hides the methods.
    /// </summary>
    private List<Closure>? FindMethods(HeapObject item, string name, CallSite call)
    {
        if (item.ClassForMembers is not { } type || item.FindValue(name)?.MayBe<Closure>() == true)
        {
            return null;
        }

        return Overloads.Select(methods.Find(type, name, withOverrides: item.IsOpen), call, dialect);
    }

    /// <summary>Whether the field is assigned, is declared, or is one that a constructor would have assigned.</summary>
    private bool HasField(HeapObject item, string name)
    {
        if (item.FindValue(name) is not null || item.FindInherited(name) is not null)
        {
            return true;
        }

        if (item.ClassForMembers is not { } type)
        {
            return false;
        }

        if (classes.FindField(type, name) is not null)
        {
            return true;
        }

        return item.IsOpen && initializer.TypicalInstanceOf(type).FindValue(name) is not null;
    }

    /// <summary>
    /// Calls the method that answers for undefined ones, such as <c>__call</c>. Such a method often forwards the call
    /// to a library, so the library's models still apply afterwards.
    /// </summary>
    private void CallFallbackMethod(ClassObject type, Value self, string name, CallSite call, CallTargets targets)
    {
        if (dialect.FallbackMethod is not { } fallbackName || state.Frame.Function?.Name == fallbackName)
        {
            return;
        }

        if (methods.FindFirst(type, fallbackName) is not { } fallback || methods.IsDeclared(type, name))
        {
            return;
        }

        var arguments = call.Arguments;
        var takesOneList = fallback.Function.Parameters is [_, { Kind: ParameterKind.Plain }];
        if (takesOneList)
        {
            arguments = [new Argument(containers.CreateFromArguments(arguments))];
        }

        var forwarded = new CallSite(call.At, [new Argument(Value.FromConstant(name)), .. arguments]);
        targets.FallbackResult = functionCalls.Call(fallback, self, forwarded);
    }

    private Value CallAccessor(GeneratedAccessor accessor, Value self, CallSite call)
    {
        if (!accessor.IsSetter)
        {
            return memberReader.Read(self, accessor.Field, call.At);
        }

        // The object is returned, since generated setters may be chained.
        memberWriter.Write(self, Node.Unknown, accessor.Field, call[0], call.At);
        return self;
    }
}
