namespace Keel.Audit.Flow.Libraries;

/// <summary>
/// What a library function does with data, in terms that the solver can carry out. A model names one under
/// <c>does</c>, in lower case with hyphens.
/// </summary>
/// <remarks>
/// An operation works on operands: the receiver and then the arguments, or those that the model lists under <c>at</c>.
/// The first operand is called the subject. If the operands do not fit the operation, the next matching model is tried.
/// The solver tells the groups below apart by their numeric ranges, so a new member must be added inside its
/// group.
/// </remarks>
internal enum Operation
{
    /// <summary>The model names no operation.</summary>
    None,

    // Results and control flow.

    /// <summary>Returns a value that holds no input.</summary>
    Clean,

    /// <summary>Like <see cref="Clean"/>. It also marks a type, whose variables can hold no input.</summary>
    Number,

    /// <summary>Returns the subject itself, with its constant and its library paths.</summary>
    Same,

    /// <summary>Returns the subject's input with all sanitising removed, since decoding undoes escaping.</summary>
    Decode,

    /// <summary>Puts the other operands into the placeholders of the subject, which is a format string.</summary>
    Format,

    /// <summary>
    /// Reads a setting from the subject or from the project's settings. The other operands form the key.
    /// </summary>
    Setting,

    /// <summary>
    /// Writes the call's input into a buffer, which is the first argument or the operands listed under <c>at</c>.
    /// </summary>
    Fill,

    /// <summary>Adds the other operands to the text that the subject holds, as a string builder does.</summary>
    Store,

    /// <summary>Saves a value in the web session, under a constant key.</summary>
    Keep,

    /// <summary>Returns the input that <see cref="Keep"/> saved under a key.</summary>
    Recall,

    /// <summary>
    /// Reads the first argument as markup, which therefore was not built to be shown. What models of <c>$text</c> found
    /// while it was joined is withdrawn. The result still holds the input.
    /// </summary>
    ParseMarkup,

    /// <summary>
    /// Beside a sink: writes out each record in the sink's operands with all its fields. It says nothing of the result.
    /// </summary>
    Serialize,

    /// <summary>Returns the text of the subject, if that is a regular expression.</summary>
    PatternText,

    /// <summary>Never returns.</summary>
    Exit,

    /// <summary>Throws the subject.</summary>
    Throw,

    /// <summary>Returns what was thrown, as Go's <c>recover</c> does.</summary>
    Recover,

    // Text and comparisons. On constants, these give a constant.

    /// <summary>Returns the length of a text or a list.</summary>
    Size,

    /// <summary>Tests whether the subject is empty. If it is, its input is harmless.</summary>
    IsEmpty,

    /// <summary>Compares the subject with the next operand, as the equality operator does.</summary>
    Equals,

    /// <summary>
    /// Tests whether the subject contains the next operand. Input that is found in a collection of trusted values
    /// counts as safe.
    /// </summary>
    Contains,

    /// <summary>Tests whether the subject starts with the next operand.</summary>
    StartsWith,

    /// <summary>Tests whether the subject ends with the next operand.</summary>
    EndsWith,

    /// <summary>Returns the character at an index.</summary>
    CharAt,

    /// <summary>Returns the part of a text or a list between two indexes.</summary>
    Substring,

    /// <summary>
    /// Returns the position of the next operand. A check that it was found counts like <see cref="Contains"/>.
    /// </summary>
    IndexOf,

    /// <summary>Returns the subject in upper case.</summary>
    Upper,

    /// <summary>Returns the subject in lower case.</summary>
    Lower,

    /// <summary>Returns the subject without white space at its ends.</summary>
    Trim,

    // Lists and maps.

    /// <summary>Creates a list with the contents of the arguments.</summary>
    NewList,

    /// <summary>Creates a map or a set with the contents of the arguments. Named arguments become entries.</summary>
    NewMap,

    /// <summary>Creates a list whose items are the operands.</summary>
    List,

    /// <summary>Returns a shallow copy of the subject.</summary>
    Copy,

    /// <summary>Returns a copy of the subject with the other arguments at its end.</summary>
    Concat,

    /// <summary>Returns a copy of the subject without the keys that the other operands name.</summary>
    Without,

    /// <summary>Adds the other operands at the end of the subject.</summary>
    Append,

    /// <summary>Adds the other operands at the start of the subject, or one value at a given index.</summary>
    Prepend,

    /// <summary>Adds the contents of the other operands to the subject.</summary>
    Extend,

    /// <summary>Stores the last operand in the subject. The operands between those two form the key.</summary>
    Put,

    /// <summary>Returns the entry under a key. A further operand is the default.</summary>
    Get,

    /// <summary>Removes and returns the entry with a key, an index or a value.</summary>
    Remove,

    /// <summary>Removes and returns the last item, or the entry under a given key.</summary>
    Pop,

    /// <summary>Removes and returns the first item.</summary>
    Shift,

    /// <summary>Removes every entry.</summary>
    Clear,

    /// <summary>Returns a list of the subject's keys.</summary>
    Keys,

    /// <summary>Returns a list of the subject's values.</summary>
    Values,

    /// <summary>Returns a list of pairs, each a key and its value.</summary>
    Entries,

    /// <summary>Returns any one of the subject's values.</summary>
    Next,

    /// <summary>Rearranges a list, so that it is no longer known which item is at which index.</summary>
    Disorder,

    /// <summary>Copies the entries of the other operands into the subject, as <c>Object.assign</c> does.</summary>
    Merge,

    // Functions and reflection.

    /// <summary>Calls the subject, with the next operand as its receiver and the rest as its arguments.</summary>
    Call,

    /// <summary>Like <see cref="Call"/>, with the arguments given as one list.</summary>
    Apply,

    /// <summary>Returns the subject, a function, with the next operand fixed as its receiver.</summary>
    Bind,

    /// <summary>Calls the subject, a function or the name of one, with the other operands.</summary>
    Invoke,

    /// <summary>Calls the <c>run</c> or <c>call</c> method of the subject, as a thread does.</summary>
    Start,

    /// <summary>Passes the subject to a callback, and returns the callback's result.</summary>
    Then,

    /// <summary>Passes each item to a callback, and returns a list of the results.</summary>
    Map,

    /// <summary>
    /// Returns a list of the items. Any check that the callback makes on an item applies to the returned items.
    /// </summary>
    Filter,

    /// <summary>Returns any one item. Any check that the callback makes on an item applies to the result.</summary>
    Find,

    /// <summary>Calls the subject with <c>resolve</c> and <c>reject</c>, and returns what it passes to them.</summary>
    Promise,

    /// <summary>
    /// Calls the functions among the arguments, also inside maps and lists. Models match the parameters of such a
    /// function by the keys that lead to it, as in <c>route.handler.$callback0</c>.
    /// </summary>
    CallHandlers,

    /// <summary>Reads the member of the subject that the next operand names.</summary>
    GetMember,

    /// <summary>Writes the third operand to the member of the subject that the second one names.</summary>
    SetMember,

    /// <summary>Returns the class of an object, or the class with a given qualified name.</summary>
    GetClass,

    /// <summary>Constructs an object of the subject, a class, from the other operands.</summary>
    Instantiate,

    // Callbacks that are called for each item.

    /// <summary>Passes each item and its index to a callback, and returns the subject.</summary>
    Each,

    /// <summary>Like <see cref="Each"/>, for a subject whose keys may be input too.</summary>
    EachWithKey,

    /// <summary>Passes each key and its value to a callback, or each item if the callback takes only one.</summary>
    EachPair,

    /// <summary>Like <see cref="Map"/>, but it always passes the item whole, followed by its index.</summary>
    MapWithIndex,

    /// <summary>Like <see cref="Map"/>, with the items of each result in place of that result.</summary>
    FlatMap,

    /// <summary>Passes the result so far and each item to a callback. A further operand is the first result.</summary>
    Reduce,

    /// <summary>Passes each item and the next operand to a callback, and returns that operand.</summary>
    EachWithObject,

    /// <summary>Returns a list of lists of items. Each has the callback's result as its member <c>Key</c>.</summary>
    Group,

    // Reshaping collections and text.

    /// <summary>Returns the first item of a list whose order is known.</summary>
    First,

    /// <summary>Returns the last item of a list whose order is known.</summary>
    Last,

    /// <summary>Returns the key of an entry of a map. It may be a property.</summary>
    EntryKey,

    /// <summary>Returns the value of an entry of a map. It may be a property.</summary>
    EntryValue,

    /// <summary>A property that stands for its object, such as the reader of a channel.</summary>
    View,

    /// <summary>Follows the other operands as keys through nested collections.</summary>
    Dig,

    /// <summary>Returns a list of tuples, each with one item of every operand.</summary>
    Zip,

    /// <summary>Returns a list of pairs, each an index and an item.</summary>
    Enumerate,

    /// <summary>Creates a map from operands that alternate between keys and values.</summary>
    MapOfPairs,

    /// <summary>Returns a new collection with the contents of all operands. A later key replaces an earlier.</summary>
    Merged,

    /// <summary>Returns the entry under a key, after storing a default or a callback's result if it had none.</summary>
    GetOrPut,

    /// <summary>Writes the entry under a key to the argument after the key.</summary>
    TryGet,

    /// <summary>Returns a shallow copy of any object.</summary>
    Clone,

    /// <summary>Returns any one of the operands. A function stands for its result.</summary>
    Either,

    /// <summary>Returns the subject, or its result if it is a function.</summary>
    Evaluate,

    /// <summary>Like <see cref="Evaluate"/>, but returns an object that holds the result as <c>value</c>.</summary>
    Box,

    /// <summary>
    /// Returns what <see cref="Box"/> has put into the subject. Any other subject is returned as it is.
    /// </summary>
    Unbox,

    /// <summary>Empties a string builder.</summary>
    Reset,

    /// <summary>Returns a string that can be changed in place, with the subject's constant text.</summary>
    MutableText,

    /// <summary>Appends the other operands to a string in place.</summary>
    AppendText,

    /// <summary>
    /// Says that the result is the subject's text with small changes, so that what is known of that text still holds.
    /// </summary>
    EditText,

    // Objects, events and variables.

    /// <summary>Creates an object whose prototype is the subject.</summary>
    Derive,

    /// <summary>Makes the subject, an object or a constructor, inherit the members of the next operand.</summary>
    Inherit,

    /// <summary>Creates a proxy for the subject, whose handler is the next operand.</summary>
    Proxy,

    /// <summary>Adds a listener for an event of the subject. The next model decides the result.</summary>
    Listen,

    /// <summary>Calls the subject's listeners for an event, with the remaining operands.</summary>
    Emit,

    /// <summary>Calls the method of the subject that the next operand names, with the remaining operands.</summary>
    CallMember,

    /// <summary>Returns the subject, a function, with the other arguments fixed.</summary>
    Partial,

    /// <summary>Passes the subject to a callback, and returns the subject.</summary>
    Tap,

    /// <summary>Returns the value of the variable that the subject names.</summary>
    ReadVariable,

    /// <summary>Assigns each entry of the subject to the variable of that name.</summary>
    Extract,

    // What one handler of a request leaves for the next.

    /// <summary>Marks an object whose members and entries are seen by every handler of a request.</summary>
    RequestState,

    /// <summary>Leaves a value under a key for later handlers. The next model decides the result.</summary>
    Share,

    /// <summary>Like <see cref="Share"/>, and returns the subject.</summary>
    ShareInCopy,

    /// <summary>Returns what <see cref="Share"/> has left under a key.</summary>
    ReadShared,
}
