namespace FpspMm;

/// <summary>
/// Sets of points that do not dominate each other in a plane, each ordered by x, for sweeps through a third dimension. A set is
/// a treap named by its root, with O(log n) expected time per operation. A point belongs to at most one set.
/// </summary>
internal sealed class Staircases(int capacity)
{
    public const int None = -1;

    private readonly Node[] _nodes = new Node[capacity];

    /// <summary>Whether a member is at most (x, y) in both coordinates.</summary>
    public bool Covers(int root, double x, double y)
    {
        while (root != None)
        {
            ref var node = ref _nodes[root];
            if (node.X > x)
                root = node.Left;
            else if (node.Y > y)
                root = node.Right;
            else
                return true;
        }
        return false;
    }

    /// <summary>The last member left of x, and the first at or right of it.</summary>
    private (int Before, int From) Around(int root, double x)
    {
        int before = None, from = None;
        while (root != None)
        {
            ref var node = ref _nodes[root];
            if (node.X < x)
                (before, root) = (root, node.Right);
            else
                (from, root) = (root, node.Left);
        }
        return (before, from);
    }

    /// <summary>Adds a point that no member covers, and drops the members that it covers.</summary>
    public void Add(ref int root, int point, double x, double y)
    {
        var (before, next) = Around(root, x);
        for (; next != None && _nodes[next].Y >= y; next = _nodes[next].Next)
            Remove(ref root, next);
        if (before != None)
            _nodes[before].Next = point;

        ref var added = ref _nodes[point];
        added = new Node { X = x, Y = y, Next = next, Priority = Scramble((uint)point) };
        ref var link = ref root;
        while (link != None && _nodes[link].Priority > added.Priority)
            link = ref x < _nodes[link].X ? ref _nodes[link].Left : ref _nodes[link].Right;
        Split(link, x, ref added.Left, ref added.Right);
        link = point;
    }

    // A hash of the index, since nothing here may draw random numbers.
    private static uint Scramble(uint value)
    {
        value = (value ^ (value >> 16)) * 0x85EBCA6B;
        value = (value ^ (value >> 13)) * 0xC2B2AE35;
        return value ^ (value >> 16);
    }

    private void Split(int tree, double x, ref int left, ref int right)
    {
        while (tree != None)
        {
            ref var node = ref _nodes[tree];
            if (node.X < x)
            {
                (left, tree) = (tree, node.Right);
                left = ref node.Right;
            }
            else
            {
                (right, tree) = (tree, node.Left);
                right = ref node.Left;
            }
        }
        left = right = None;
    }

    private void Remove(ref int link, int point)
    {
        while (link != point)
            link = ref _nodes[point].X < _nodes[link].X ? ref _nodes[link].Left : ref _nodes[link].Right;
        int left = _nodes[point].Left, right = _nodes[point].Right;
        while (left != None && right != None)
        {
            if (_nodes[left].Priority > _nodes[right].Priority)
            {
                link = left;
                link = ref _nodes[left].Right;
                left = link;
            }
            else
            {
                link = right;
                link = ref _nodes[right].Left;
                right = link;
            }
        }
        link = left != None ? left : right;
    }

    private struct Node
    {
        public double X, Y;
        public int Left, Right, Next;
        public uint Priority;
    }
}
