//! The choices behind the states of a dynamic programme, as lists that share their tails.

/// Where a list begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link(u32);

impl Link {
    /// The empty list.
    pub const NONE: Self = Self(u32::MAX);
}

pub struct Trail<T> {
    /// A node comes after the one that it points to.
    nodes: Vec<(Link, T)>,
    survivors: usize,
}

impl<T> Default for Trail<T> {
    fn default() -> Self {
        Self { nodes: Vec::new(), survivors: 0 }
    }
}

impl<T: Copy> Trail<T> {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn extend(&mut self, link: Link, choice: T) -> Link {
        self.nodes.push((link, choice));
        Link(self.nodes.len() as u32 - 1)
    }

    /// The choices of one list, latest first.
    pub fn follow(&self, link: Link) -> impl Iterator<Item = T> {
        let node = |link: Link| self.nodes.get(link.0 as usize);
        std::iter::successors(node(link), move |(parent, _)| node(*parent)).map(|&(_, choice)| choice)
    }

    /// Whether it has grown enough for [`Self::collect`] to pay.
    pub fn is_due(&self) -> bool {
        self.nodes.len() > 2 * self.survivors + (1 << 16)
    }

    /// Frees whatever these lists do not reach.
    pub fn collect(&mut self, roots: Vec<&mut Link>) {
        const REACHED: Link = Link(0);
        let mut moved = vec![Link::NONE; self.nodes.len()];
        for root in roots.iter().filter(|root| ***root != Link::NONE) {
            moved[root.0 as usize] = REACHED;
        }
        for (index, &(parent, _)) in self.nodes.iter().enumerate().rev() {
            if moved[index] == REACHED && parent != Link::NONE {
                moved[parent.0 as usize] = REACHED;
            }
        }
        let new_place =
            |moved: &[Link], link: Link| moved.get(link.0 as usize).copied().unwrap_or(Link::NONE);
        self.survivors = 0;
        for index in 0..moved.len() {
            if moved[index] == REACHED {
                let (parent, choice) = self.nodes[index];
                self.nodes[self.survivors] = (new_place(&moved, parent), choice);
                moved[index] = Link(self.survivors as u32);
                self.survivors += 1;
            }
        }
        self.nodes.truncate(self.survivors);
        roots.into_iter().for_each(|root| *root = new_place(&moved, *root));
    }
}
