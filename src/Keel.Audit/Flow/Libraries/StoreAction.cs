namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// What a library does with a table or a collection of documents. A model names one under <c>store</c>, in lower case
/// with hyphens.
/// </summary>
internal enum StoreAction
{
    // Calls.

    /// <summary>Gives a table by its name or its class. It also applies to a member that is only read.</summary>
    Open,

    /// <summary>Gives records of the table, or a query for them.</summary>
    Read,

    /// <summary>Writes the fields of a new record, and gives the record.</summary>
    Create,

    /// <summary>Writes fields of existing records, and gives the records.</summary>
    Update,

    /// <summary>Deletes records, and gives them.</summary>
    Delete,

    /// <summary>Prepares or runs an SQL statement, binds values to it, and gives its rows.</summary>
    Sql,

    /// <summary>Gives the field of a record that the key names or numbers.</summary>
    Get,

    /// <summary>Writes the columns of a row to the arguments, in order.</summary>
    Scan,

    /// <summary>Gives text that is made of all the columns of an SQL statement's rows.</summary>
    Text,

    /// <summary>
    /// Runs a statement in the notation of MyBatis. An annotation has its text, and a call has its id as the first
    /// argument.
    /// </summary>
    Mapper,

    /// <summary>Gives a description of fields: a schema, or the names that a request is allowed to fill.</summary>
    Describe,

    // Declarations. The solver tells these from calls by their coming last.

    /// <summary>On a base class or an annotation: the class stands for a table.</summary>
    Entity,

    /// <summary>Below <c>$column</c>: a field that is declared with this name leads to another table.</summary>
    Relation,

    /// <summary>Below <c>$column</c> or <c>$field</c>: such a field holds no text, and so no input.</summary>
    Clean,

    /// <summary>Below <c>$column</c>: the ORM validates or changes such a field before it writes it.</summary>
    Check,
}

/// <summary>The form in which a call gives records.</summary>
internal enum StoreResult
{
    /// <summary>Any number of them, as a query, a cursor or a list.</summary>
    Rows,

    Row,

    /// <summary>One field of one record. It is the first column, unless a key names another.</summary>
    Value,

    /// <summary>A list that has such a field of each record.</summary>
    Values,

    /// <summary>The same form as its operand has. The call does nothing else.</summary>
    Same,
}
