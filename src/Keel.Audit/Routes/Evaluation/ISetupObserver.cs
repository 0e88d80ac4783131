using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>Gives meaning to what set-up code does with libraries. The evaluator itself knows no framework.</summary>
internal interface ISetupObserver
{
    /// <summary>Applies the models of a path to a call. Returns the call's value, or null if none applies.</summary>
    SetupValue? OnCall(ApiPath path, SetupCall call);

    /// <summary>Whether a value is a router, so that a function which is handed it may add routes.</summary>
    bool IsRouter(SetupValue value);
}
