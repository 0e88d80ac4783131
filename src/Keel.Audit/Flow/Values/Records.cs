using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Sql;

namespace Keel.Audit.Flow.Values;

/// <summary>
/// Says that a value comes from a database. It stands for a table, a query on it, a statement, their results, or one
/// record of those. It holds no input itself: that is looked up when a field is read.
/// </summary>
internal sealed class Records : Referent
{
    /// <param name="statement">Null for the whole records of one table, as an ORM gives them.</param>
    public Records(ApiPath api, string table, SqlStatement? statement)
    {
        Api = api;
        Table = table;
        Statement = statement;
        Many = this;
        One = new Records(this);
    }

    private Records(Records many)
    {
        Api = many.Api;
        Table = many.Table;
        Statement = many.Statement;
        Many = many;
        One = this;
    }

    /// <summary>The path, such as <c>$store.django</c>, below which models describe its methods.</summary>
    public ApiPath Api { get; }

    /// <summary>The name of the table or of its class. For a statement, it is the first table.</summary>
    public string Table { get; }

    public SqlStatement? Statement { get; }

    /// <summary>Any number of these records.</summary>
    public Records Many { get; }

    /// <summary>A single one of these records.</summary>
    public Records One { get; }

    public bool IsOne => One == this;

    /// <summary>The first that a value may be, or null.</summary>
    public static Records? In(Value value)
    {
        foreach (var referent in value.Referents)
        {
            if (referent is Records records)
            {
                return records;
            }
        }

        return null;
    }
}
