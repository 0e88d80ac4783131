using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Interpreting;

/// <summary>
/// Evaluates list and map literals. Nothing else can see the new container yet, so elements with known keys are stored
/// directly, without the undo log. After a spread or a computed key, the remaining elements are stored by the usual
/// logged writes.
/// </summary>
internal sealed class CollectionLiterals(Containers containers, BulkOperations bulk, IEvaluator evaluator)
{
    public Value Evaluate(Collection literal)
    {
        var collection = containers.CreateEmpty(literal.IsList);
        var container = collection.SingleObject!;
        var canStoreDirectly = literal.Items.Length < Budgets.ElementsPerContainer;
        for (var index = 0; index < literal.Items.Length; index++)
        {
            var item = literal.Items[index];
            var key = item.Key is null ? null : evaluator.Evaluate(item.Key);
            var element = evaluator.Evaluate(item.Value);

            if (!literal.IsList)
            {
                Closure.OfferHome(element, container);
            }

            var hasPlainKey = literal.IsList ? key is null : key?.Constant is string;
            canStoreDirectly &= hasPlainKey && !item.IsSpread;
            if (canStoreDirectly)
            {
                container.GetOrAdd(key?.Text ?? index.ToString()).Value = element;
                container.Find(HeapObject.LengthCell)?.Value = Value.FromConstant(index + 1L);
            }
            else if (item.IsSpread)
            {
                bulk.Extend(collection, element);
            }
            else
            {
                containers.Put(collection, key, element);
            }
        }

        return collection;
    }
}
