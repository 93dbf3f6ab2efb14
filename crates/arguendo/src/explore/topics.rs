//! The answer on show, kept so that its graph can be unfolded.

use super::models::Models;
use super::request::{Question, Topic};
use crate::views::html::{Answer, Graph};
use crate::{AnswerSet, Error, Literal, Program, Result, Style, why};

#[derive(Default)]
pub(super) struct Topics {
    last: Option<(Topic, Answer)>,
}

impl Topics {
    pub fn answer(&mut self, program: &Program, models: &mut Models, topic: &Topic) -> Result<&Answer> {
        let last = match self.last.take().filter(|(last, _)| last == topic) {
            Some(last) => last,
            None => (topic.clone(), compute(program, models, topic)?),
        };
        Ok(&self.last.insert(last).1)
    }

    /// The topic's graph, if it has these steps.
    pub fn graph(&mut self, program: &Program, models: &mut Models, topic: &Topic, ids: &[usize]) -> Result<&Graph> {
        let graph = self.answer(program, models, topic)?.graph.as_ref();
        graph
            .filter(|graph| ids.iter().all(|&id| id < graph.len()))
            .ok_or_else(|| Error::input("there is no such step"))
    }
}

fn compute(program: &Program, models: &mut Models, topic: &Topic) -> Result<Answer> {
    let style = Style::default();
    match topic {
        Topic::Reasons(question) => {
            let (answer_set, literal) = question.read(program, models)?;
            Answer::of(&why::explain(answer_set, &literal)?, &style)
        }
    }
}

impl Question {
    fn read<'a>(&self, program: &Program, models: &'a mut Models) -> Result<(&'a AnswerSet, Literal)> {
        let literal = Literal::parse(&self.literal, program)?;
        Ok((models.answer_set(program, &self.pick)?, literal))
    }
}
