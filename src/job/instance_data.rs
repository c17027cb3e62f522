//! An instance in the form in which it is sent.

use serde::{Deserialize, Serialize};

use crate::graph::{Edge, GraphData, GraphError, Instance, Settings};

/// An instance as plain data.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct InstanceData {
    pub network: GraphData,
    pub settings: Settings,
}

impl InstanceData {
    /// The checked instance.
    pub fn instance(&self) -> Result<Instance, GraphError> {
        Instance::new(&self.network, &self.settings)
    }

    /// See [`Settings::unmerged`].
    pub fn unmerged(self) -> Self {
        Self { settings: self.settings.unmerged(), ..self }
    }

    /// The checked instance, with the plan `added` built.
    pub(super) fn instance_with(&self, added: &[Edge]) -> Result<Instance, GraphError> {
        let instance = self.instance()?;
        instance.graph().check_new(added)?;
        Ok(instance.after(added))
    }
}
