//! Any text in LaTeX's default fonts, as far as they reach.

/// Greek letters and signs, each with its name in LaTeX's own math mode.
const MATH: &str = r"
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota
    κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ϖ\varpi ρ\rho ϱ\varrho σ\sigma ς\varsigma τ\tau
    υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega ɛ\varepsilon
    Α\mathrm{A} Β\mathrm{B} Γ\Gamma Δ\Delta Ε\mathrm{E} Ζ\mathrm{Z} Η\mathrm{H} Θ\Theta Ι\mathrm{I}
    Κ\mathrm{K} Λ\Lambda Μ\mathrm{M} Ν\mathrm{N} Ξ\Xi Ο\mathrm{O} Π\Pi Ρ\mathrm{P} Σ\Sigma
    Τ\mathrm{T} Υ\Upsilon Φ\Phi Χ\mathrm{X} Ψ\Psi Ω\Omega
    ∧\wedge ∨\vee ¬\neg ∀\forall ∃\exists ⊤\top ⊥\bot ⊢\vdash ⊣\dashv ⊨\models
    →\to ←\gets ↔\leftrightarrow ⇒\Rightarrow ⇐\Leftarrow ⇔\Leftrightarrow ↦\mapsto ↑\uparrow
    ↓\downarrow ⟶\longrightarrow ⟹\Longrightarrow ⟺\Longleftrightarrow
    ∈\in ∉\notin ∋\ni ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ∪\cup ∩\cap ∖\setminus ∅\emptyset
    ⊔\sqcup ⊓\sqcap ⊑\sqsubseteq ⊒\sqsupseteq ≺\prec ≻\succ
    ≤\leq ≥\geq ≦\leq ≧\geq ≠\neq ≡\equiv ≈\approx ≃\simeq ≅\cong ∼\sim ≪\ll ≫\gg ≐\doteq ≔:=
    ×\times ÷\div ±\pm ∓\mp −- ·\cdot ⋅\cdot ∗\ast ⋆\star ∘\circ •\bullet ∙\bullet ⋄\diamond
    ◇\diamond ⊕\oplus ⊖\ominus ⊗\otimes ⊙\odot ⋈\bowtie ∣\mid ∥\parallel ‖\| °{}^\circ
    ∞\infty ∂\partial ∇\nabla √\surd ∑\sum ∏\prod ∫\int ℓ\ell ℵ\aleph ♯\sharp ♭\flat †\dagger
    ‡\ddagger §\mathsection ¶\mathparagraph △\triangle ▷\triangleright ◁\triangleleft ⋯\cdots
    ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟦[\![ ⟧]\!] «\ll »\gg ″{}'' ‴{}'''
    ℕ\mathbf{N} ℤ\mathbf{Z} ℚ\mathbf{Q} ℝ\mathbf{R} ℂ\mathbf{C}";

/// Lowered and raised characters, and the plain ones in the same order.
const SUBSCRIPTS: [&str; 2] =
    ["₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789+-=()aehijklmnoprstuvx"];
const SUPERSCRIPTS: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱʲᵏᵐⁿᴿᵀ", "0123456789+-=()ijkmnRT"];

/// `text` as it must be written to come out unchanged. A sign that no font has becomes its number.
pub fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut in_quotes = false;
    for (offset, character) in text.char_indices() {
        if offset == 0 || text.as_bytes()[offset - 1] == b' ' {
            in_quotes = character == '\'';
        }
        match character {
            '#' | '$' | '%' | '&' => escaped.extend(['\\', character]),
            '<' | '>' | '|' => escaped.extend(['$', character, '$']),
            // Bare, these would join into a dash, or be an argument of the `\\` before them.
            '-' | '[' | ']' | '*' => escaped.extend(['{', character, '}']),
            '\'' if in_quotes => escaped += r"\texttt{\char13}",
            '\'' | '′' => escaped += "${}'$",
            '`' => escaped += r"\texttt{\char18}",
            // Only the typewriter font has these in their ASCII places.
            '\\' | '{' | '}' | '_' | '^' | '~' | '"' => {
                escaped += &format!(r"\texttt{{\char{}}}", u32::from(character));
            }
            '…' => escaped += r"\ldots{}",
            '␣' => escaped += r"\texttt{\char32}",
            ' '..='~' => escaped.push(character),
            _ => match math(character) {
                Some(math) => escaped.extend(["$", &math, "$"]),
                None if is_in_default_fonts(character) || is_writing(character) => {
                    escaped.push(character);
                }
                None => escaped += &format!("U+{:04X}", u32::from(character)),
            },
        }
    }
    escaped
}

/// Whether pdflatex cannot set `text`, even when it is [`escaped`].
pub fn needs_unicode_fonts(text: &str) -> bool {
    let needs = |it| is_writing(it) && !is_in_default_fonts(it) && math(it).is_none();
    !text.is_ascii() && text.chars().any(needs)
}

fn math(character: char) -> Option<String> {
    // Spares each character of a Japanese text the search.
    if character >= '\u{3000}' {
        return None;
    }
    let script = |sign: char, [moved, plain]: [&str; 2]| {
        let (_, plain) = moved.chars().zip(plain.chars()).find(|&(it, _)| it == character)?;
        Some(format!("{{}}{sign}{{{plain}}}"))
    };
    let named = || Some(MATH.split_once(character)?.1.split_whitespace().next()?.to_owned());
    script('_', SUBSCRIPTS).or_else(|| script('^', SUPERSCRIPTS)).or_else(named)
}

/// The default encoding has no ogonek and no barred letters, and lacks a few more.
fn is_in_default_fonts(character: char) -> bool {
    matches!(character, ' '..='~' | '¡' | '¿' | 'À'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”')
        && !"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(character)
}

/// A letter or digit of any script, or a sign that Japanese fonts have.
fn is_writing(character: char) -> bool {
    character.is_alphanumeric()
        || matches!(character, '※' | '■'..='◯' | '★' | '☆' | '、'..='ヿ' | '！'..='ﾟ' | '￥')
}
