//! A lattice of fields as a picture: in SVG, or for Graphviz.

use std::collections::BTreeMap;

/// A longer polynomial would spoil a drawing.
const LONGEST_CAPTION: usize = 40;

// Lengths in pixels, for a monospace font of 12.
const CHARACTER: f64 = 7.3;
const LINE: f64 = 16.0;
const PADDING: f64 = 8.0;
const GAP: f64 = 18.0;
const ROW: f64 = 130.0;

/// How often the rows are sorted by their neighbours' positions, upwards and downwards in turn.
const SWEEPS: usize = 5;

const MARKED_FILL: &str = "#dcebfa";
const LEGEND: &str = "shaded: normal over the base field";

pub(super) struct Node<'a> {
    pub degree: usize,
    /// Its polynomial, or the name of the base field.
    pub field: &'a str,
    /// Further lines of text.
    pub notes: Vec<String>,
    /// Whether it is shown as normal.
    pub is_marked: bool,
    /// The positions of its maximal subfields.
    pub below: &'a [usize],
}

/// Node k is called Kk.
pub(super) struct Diagram<'a>(pub Vec<Node<'a>>);

/// Where a node is drawn: its centre, with y counted upwards, and its size.
#[derive(Clone, Copy, Default)]
struct Frame {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

impl Node<'_> {
    fn lines(&self, k: usize) -> Vec<String> {
        let is_shown = self.degree == 1 || self.field.len() <= LONGEST_CAPTION;
        let caption = if is_shown { self.field } else { "..." };
        [vec![format!("K{k}: {caption}")], self.notes.clone()].concat()
    }
}

impl Diagram<'_> {
    /// Each field with a maximal subfield. A list that was read from JSON may name others.
    fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        let nodes = self.0.iter().enumerate();
        let edges = nodes.flat_map(|(k, node)| node.below.iter().map(move |&j| [j, k]));
        edges.filter(|[j, k]| j < k)
    }

    pub fn dot(&self) -> String {
        let mut text =
            "digraph subfields {\n  rankdir=BT;\n  node [shape=box];\n  edge [arrowhead=none];\n"
                .to_owned();
        for (k, node) in self.0.iter().enumerate() {
            let quoted = |line: &String| line.replace('\\', "\\\\").replace('"', "\\\"");
            let label = Vec::from_iter(node.lines(k).iter().map(quoted)).join("\\n");
            let style = match node.is_marked {
                true => format!(", style=\"filled,bold\", fillcolor=\"{MARKED_FILL}\""),
                false => String::new(),
            };
            text += &format!("  K{k} [label=\"{label}\"{style}];\n");
            for [j, _] in self.edges().filter(|edge| edge[1] == k) {
                let degree = node.degree / self.0[j].degree.max(1);
                text += &format!("  K{j} -> K{k} [label=\" {degree}\"];\n");
            }
        }
        text + "}"
    }

    /// Each field stands one row above the highest of its subfields.
    fn rows(&self) -> Vec<Vec<usize>> {
        let mut heights = vec![0; self.0.len()];
        for [j, k] in self.edges() {
            heights[k] = heights[k].max(heights[j] + 1);
        }
        let mut rows: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (k, height) in heights.into_iter().enumerate() {
            rows.entry(height).or_default().push(k);
        }
        rows.into_values().collect()
    }

    /// Sorts each row by the mean position of its neighbours, for few crossings (Sugiyama).
    fn frames(&self) -> Vec<Frame> {
        let sized = |(k, node): (usize, &Node)| {
            let lines = node.lines(k);
            let longest = lines.iter().map(|line| line.chars().count()).max();
            Frame {
                width: longest.unwrap_or(0) as f64 * CHARACTER + 2.0 * PADDING,
                height: lines.len() as f64 * LINE + PADDING,
                ..Frame::default()
            }
        };
        let mut frames = Vec::from_iter(self.0.iter().enumerate().map(sized));
        let mut neighbours = vec![Vec::new(); frames.len()];
        for [j, k] in self.edges() {
            neighbours[j].push(k);
            neighbours[k].push(j);
        }
        let mut rows = Vec::from_iter(self.rows().into_iter().enumerate());
        for _ in 0..SWEEPS {
            for (height, row) in &mut rows {
                let mean = |k: usize| {
                    let sum: f64 = neighbours[k].iter().map(|&j| frames[j].x).sum();
                    sum / neighbours[k].len().max(1) as f64
                };
                row.sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
                let mut left = -row.iter().map(|&k| frames[k].width + GAP).sum::<f64>() / 2.0;
                for &k in row.iter() {
                    frames[k].x = left + (frames[k].width + GAP) / 2.0;
                    frames[k].y = *height as f64 * ROW;
                    left += frames[k].width + GAP;
                }
            }
            rows.reverse();
        }
        frames
    }

    pub fn svg(&self) -> String {
        let mut frames = self.frames();
        let has_legend = self.0.iter().any(|node| node.is_marked);
        let least = LEGEND.len() as f64 * CHARACTER / 2.0;
        let reaches = frames.iter().map(|f| f.x.abs() + f.width / 2.0);
        let middle = reaches.fold(least, f64::max) + GAP;
        let top = frames.iter().map(|f| f.y).fold(0.0, f64::max);
        for frame in &mut frames {
            frame.x += middle;
            frame.y = top - frame.y + 3.0 * LINE;
        }
        let width = 2.0 * middle;
        let height = top + 6.0 * LINE;
        let mut text = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"monospace\" font-size=\"12\" \
             text-anchor=\"middle\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
        );
        text.extend(self.edges().map(|[j, k]| line(frames[j], frames[k])));
        text.extend((self.0.iter().zip(frames).enumerate()).map(|(k, (n, f))| boxed(k, n, f)));
        if has_legend {
            let y = height - PADDING;
            text +=
                &format!("<text x=\"{middle:.0}\" y=\"{y:.0}\" fill=\"#555\">{LEGEND}</text>\n");
        }
        text + "</svg>"
    }
}

fn line(lower: Frame, upper: Frame) -> String {
    format!(
        "<line x1=\"{:.0}\" y1=\"{:.0}\" x2=\"{:.0}\" y2=\"{:.0}\" stroke=\"#777\"/>\n",
        lower.x,
        lower.y - lower.height / 2.0,
        upper.x,
        upper.y + upper.height / 2.0
    )
}

/// The box is not quite opaque, so that a line behind it is seen to pass. Its tooltip has the whole
/// polynomial.
fn boxed(k: usize, node: &Node, frame: Frame) -> String {
    let Frame {
        x, width, height, ..
    } = frame;
    let left = x - width / 2.0;
    let top = frame.y - height / 2.0;
    let (fill, stroke) = if node.is_marked {
        (MARKED_FILL, 2)
    } else {
        ("white", 1)
    };
    let mut text = format!(
        "<g><title>{}</title><rect x=\"{left:.0}\" y=\"{top:.0}\" width=\"{width:.0}\" \
         height=\"{height:.0}\" rx=\"4\" fill=\"{fill}\" fill-opacity=\"0.85\" stroke=\"#234\" \
         stroke-width=\"{stroke}\"/>",
        escaped(node.field)
    );
    for (line, number) in node.lines(k).iter().zip(1..) {
        let y = top + f64::from(number) * LINE;
        text += &format!("<text x=\"{x:.0}\" y=\"{y:.0}\">{}</text>", escaped(line));
    }
    text + "</g>\n"
}

fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_escaped_and_a_stray_position_is_ignored() {
        let diagram = Diagram(vec![Node {
            degree: 1,
            field: "K<a> & \"b\"",
            notes: Vec::new(),
            is_marked: false,
            below: &[7],
        }]);
        assert!(diagram.svg().contains(">K0: K&lt;a&gt; &amp; \"b\"</text>"));
        assert!(!diagram.svg().contains("<line"));
        assert!(diagram.dot().contains(r#"[label="K0: K<a> & \"b\""];"#));
    }
}
