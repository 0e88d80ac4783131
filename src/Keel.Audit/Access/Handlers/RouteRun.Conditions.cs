using Keel.Audit.Flow.Code;
using Keel.Audit.Routes;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Access.Handlers;

/// <summary>Branches and comparisons, which are where a route decides who may go on.</summary>
internal sealed partial class RouteRun
{
    /// <summary>How many throws, redirects and replies such as 403 have been passed.</summary>
    private int _refusals;

    /// <summary>The traits of all that the running guard has tested.</summary>
    private Meaning _testedInGuard;

    /// <summary>The privilege that the client asked for, inside a branch that depends on it.</summary>
    private RequestPart? _testedPrivilege;

    private Provenance EvaluateIf(Term term) => Choose(term.Children[0], term.Children[1], term.Children[2]);

    private Provenance EvaluateSwitch(Term term)
    {
        var results = term.Children.Chunk(2).Select(clause => Choose(clause[0], clause[1], otherwise: null));
        return results.Aggregate(Provenance.None, (joined, result) => joined.Join(result));
    }

    private Provenance Choose(Term condition, Term then, Term? otherwise)
    {
        var test = Evaluate(condition);
        var outerPrivilege = _testedPrivilege;
        _testedPrivilege = Array.Find(test.Inputs, input => _vocabulary.Means(input.Name, Meaning.Privilege));

        List<(Variable, Provenance)> outcomes = [];
        var first = RunBranch(then, outcomes);
        var second = otherwise is null ? Branch.Empty : RunBranch(otherwise, outcomes);
        _locals.Merge(outcomes);
        _testedPrivilege = outerPrivilege;

        var isNegated = condition.Node is Not;
        var onFailure = isNegated ? first : second;
        var refusesOnFailure = onFailure.Refuses || (isNegated && onFailure.Returns);
        var turnsUsersAway = IsTestOfLogin(condition) && !second.Refuses;
        Judge(test, condition, isEnforced: refusesOnFailure || second.Refuses || (first.Refuses && !turnsUsersAway));
        JudgeClientClaim(test, condition, refusesOnFailure);

        // A helper that returns true or false by who the caller is gives a test of the caller.
        if (test.IsUser && (first.Returns || second.Returns) && Current.Result.IsEmpty)
        {
            Current.Result = Current.Result with { Traits = test.Traits };
        }

        return first.Value.Join(second.Value);
    }

    /// <summary>Whether a condition holds for those who have logged in, as where a login page sends them on.</summary>
    private bool IsTestOfLogin(Term condition)
    {
        var name = condition.Node is Call ? condition.Children[0].Name : condition.Name;
        return _vocabulary.Means(name, Meaning.User) && !name.Contains("anonymous", StringComparison.OrdinalIgnoreCase);
    }

    private Branch RunBranch(Term body, List<(Variable, Provenance)> outcomes)
    {
        var refusalsBefore = _refusals;
        var returnsBefore = Current.Returns;
        var value = Provenance.None;
        _locals.RunBranch(() => value = Evaluate(body), outcomes);
        return new Branch(value, _refusals > refusalsBefore, Current.Returns > returnsBefore);
    }

    private void Judge(Provenance test, Term condition, bool isEnforced)
    {
        var site = SiteOfCondition(condition);
        if (test.Has(Meaning.LimitsAttempts))
        {
            _behaviour.Note(Act.LimitsAttempts, site);
        }

        if (test.Has(Meaning.ChecksCsrf))
        {
            _behaviour.Note(Act.ChecksCsrf, site, "a check of a token");
            return;
        }

        if (!test.IsUser)
        {
            return;
        }

        if (_guard is not null)
        {
            _testedInGuard |= test.Traits;
            return;
        }

        if (isEnforced)
        {
            _behaviour.Note(Act.RequiresLogin, site, "a test of the caller");
        }

        if (test.Has(Meaning.Role))
        {
            _behaviour.Note(isEnforced ? Act.RequiresRole : Act.MayAuthorize, site, "a test of the caller's role");
        }
    }

    /// <summary>
    /// A parameter with the name of a privilege often asks for one, or filters by one. It is a claim about the caller
    /// only if the caller is refused without it. A cookie with such a name is always a claim.
    /// </summary>
    private void JudgeClientClaim(Provenance test, Term condition, bool refusesOnFailure)
    {
        var claim = Array.Find(test.Inputs, input => _vocabulary.Means(input.Name, Meaning.Privilege));
        if (claim is null || test.IsUser || test.Records.Length > 0)
        {
            return;
        }

        var isCookie = claim.Source == InputSource.Cookie;
        var namesAdministrators =
            _vocabulary.Means(claim.Name, Meaning.Administration)
            || condition.Subtree().Any(term => _vocabulary.Means(term.Text ?? "", Meaning.Administration));
        var isOneTest = !condition.Subtree().Any(term => term.Node is Binary { Operator: Operator.In } or Collection);
        if (isCookie || (refusesOnFailure && namesAdministrators && isOneTest))
        {
            var kind = isCookie ? "cookie" : "input";
            _behaviour.Note(Act.TrustsClient, SiteOfCondition(condition), $"the {kind} {claim.Name} decides this test");
        }
    }

    /// <summary>A name or a negation has no position, so the first part that has one stands for it.</summary>
    private Site SiteOfCondition(Term condition)
    {
        var around = condition.Parent ?? condition;
        return SiteOf(around.Subtree().FirstOrDefault(term => term.Node is LocatedNode { At.End: > 0 }) ?? condition);
    }

    private Provenance EvaluateBinary(Term term, Binary binary)
    {
        var left = Evaluate(term.Children[0]);
        var refusalsBefore = _refusals;
        var right = Evaluate(term.Children[1]);
        switch (binary.Operator)
        {
            case Operator.Equal or Operator.In:
                return Compare(term, left, right);
            case Operator.And or Operator.Or when _refusals > refusalsBefore:
                Judge(left, term.Children[0], isEnforced: true);
                return left;
            case Operator.Or or Operator.Coalesce when term.Parent?.Node is Assign:
                return left.Or(right);
            case Operator.And or Operator.Or or Operator.Coalesce:
                return left.Join(right);
            case Operator.Add or Operator.Modulo when left.Text is not null:
                return Concatenate([left, right]);
            default:
                return Provenance.Combine([left, right]);
        }
    }

    private Provenance Compare(Term term, Provenance left, Provenance right)
    {
        var isMembership = term.Node is Binary { Operator: Operator.In };
        if (isMembership && left.Text is { } key && !right.IsEmpty)
        {
            return ReadMember(right, key, term).Join(new Provenance { Traits = right.Traits }).Data;
        }

        var site = SiteOf(term);
        NoteComparison(left, right, site);
        NoteComparison(right, left, site);
        if (isMembership && Array.Exists(left.Inputs, input => _vocabulary.Means(input.Name, Meaning.Privilege)))
        {
            _behaviour.Note(Act.LimitsPrivilege, site);
        }

        var leftName = term.Children[0].Name;
        var rightName = term.Children[1].Name;
        var compared = Provenance.Combine([AsComparedWith(left, rightName), AsComparedWith(right, leftName)]);
        var namesRole = _vocabulary.Means(left.Text ?? right.Text ?? "", Meaning.Administration);
        return namesRole ? compared with { Traits = compared.Traits | Meaning.Role } : compared;
    }

    private static Provenance AsComparedWith(Provenance value, string field) =>
        field.Length > 0 ? value.AsField(field) : value;

    /// <summary>Notes what it means that one value is compared with another. It is called for both orders.</summary>
    private void NoteComparison(Provenance value, Provenance other, Site site)
    {
        var isPassword = Array.Exists(value.Inputs, input => _vocabulary.Means(input.Name, Meaning.Password));
        var isStoredPassword = other.Records.Length > 0 || IsNamed(other, Meaning.Password) || other.Text?.Length > 0;
        if (isPassword && isStoredPassword && other is { IsUser: false, Inputs: [] })
        {
            _behaviour.Note(Act.VerifiesPassword, site);
        }

        if (!value.IsUser || value.Has(Meaning.Role | Meaning.ChecksCsrf) || isPassword)
        {
            return;
        }

        var foreign = other.Records.Where(access => !access.IsScoped).ToList();
        foreign.ForEach(access => access.TiedToUser ??= site);
        var isOwner = !other.IsUser && IsNamed(other, Meaning.Owner);
        if (foreign.Count > 0 || isOwner || Array.Exists(other.Inputs, _project.IsKey))
        {
            _behaviour.Note(Act.ComparesOwner, site);
        }
    }

    private bool IsNamed(Provenance value, Meaning meaning) =>
        value.Path is { } path && _vocabulary.Means(path.Name, meaning);

    /// <param name="Returns">Whether it holds a return statement of the running function.</param>
    private sealed record Branch(Provenance Value, bool Refuses, bool Returns)
    {
        public static readonly Branch Empty = new(Provenance.None, Refuses: false, Returns: false);
    }
}
