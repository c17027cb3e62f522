//! The settings that one call gives, and how they override those of a saved project.

use super::data::Settings;
use super::range::Value;
use super::setting::{Conflict, Field, Setting, SettingError};
use super::table::SETTINGS;

/// Values by setting, as they come from flags, keywords or the library's options.
#[derive(Clone, Debug, Default)]
pub struct GivenSettings(Vec<(&'static str, Value)>);

impl GivenSettings {
    /// Gives `setting` this value, in place of any earlier one.
    pub fn set(&mut self, setting: &Setting, value: Value) {
        self.take(setting);
        self.0.push((setting.name, value));
    }

    /// Removes the value of `setting` and returns it.
    pub fn take(&mut self, setting: &Setting) -> Option<Value> {
        let position = self.0.iter().position(|(name, _)| *name == setting.name)?;
        Some(self.0.remove(position).1)
    }

    pub fn get(&self, setting: &Setting) -> Option<&Value> {
        let (_, value) = self.0.iter().find(|(name, _)| *name == setting.name)?;
        Some(value)
    }

    pub fn number(&self, setting: &Setting) -> Option<f64> {
        match self.get(setting)? {
            Value::Number(number) => Some(*number),
            _ => None,
        }
    }

    pub fn whole(&self, setting: &Setting) -> Option<u64> {
        match self.get(setting)? {
            Value::Whole(number) => Some(*number),
            _ => None,
        }
    }

    pub fn switch(&self, setting: &Setting) -> Option<bool> {
        match self.get(setting)? {
            Value::Switch(is_on) => Some(*is_on),
            _ => None,
        }
    }

    pub fn text(&self, setting: &Setting) -> Option<&str> {
        match self.get(setting)? {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The list is empty if the setting is not given.
    pub fn vertices(&self, setting: &Setting) -> &[String] {
        match self.get(setting) {
            Some(Value::Vertices(names)) => names,
            _ => &[],
        }
    }

    /// The list is empty if the setting is not given.
    pub fn pairs(&self, setting: &Setting) -> &[[String; 2]] {
        match self.get(setting) {
            Some(Value::Pairs(pairs)) => pairs,
            _ => &[],
        }
    }

    /// The given settings with their values, in the order of the table.
    fn in_table_order(&self) -> impl Iterator<Item = (&'static Setting, &Value)> {
        SETTINGS
            .iter()
            .filter_map(|&setting| Some((setting, self.get(setting)?)))
    }

    /// The given setting that is used in place of `setting`, if there is one.
    pub fn overrider_of(&self, setting: &Setting) -> Option<&'static Setting> {
        setting
            .conflicts
            .iter()
            .find_map(|conflict| match conflict {
                Conflict::YieldsTo(other) if self.get(other).is_some() => Some(*other),
                _ => None,
            })
    }

    /// Checks that no two of the settings exclude each other.
    pub fn check_exclusions(&self) -> Result<(), SettingError> {
        for (setting, _) in self.in_table_order() {
            for conflict in setting.conflicts {
                if let Conflict::Excludes(other) = conflict
                    && self.get(other).is_some()
                {
                    return Err(SettingError::Excluded(other.name, setting.name));
                }
            }
        }
        Ok(())
    }

    /// Writes each value that has a field in `settings` over what is there.
    pub fn apply_to(&self, settings: &mut Settings) -> Result<(), SettingError> {
        for (setting, value) in self.in_table_order() {
            match (setting.field, value) {
                (Field::Probability(set), Value::Number(number)) => {
                    set(settings, setting.check_probability(*number)?);
                }
                (Field::Number { set, .. }, Value::Number(number)) => set(settings, *number),
                (Field::Switch(set), Value::Switch(is_on)) => set(settings, *is_on),
                (Field::Name(set), Value::Text(name)) => set(settings, name.clone()),
                (Field::Elsewhere, _) => {}
                _ => return Err(setting.out_of_range(value.to_string())),
            }
        }
        Ok(())
    }

    /// A warning for each setting that yields to another or lacks what it needs, given the
    /// `settings` that resulted from them all. It is an error to lack something that is required.
    pub fn warnings(&self, settings: &Settings) -> Result<Vec<String>, SettingError> {
        let mut warnings = Vec::new();
        for (setting, value) in self.in_table_order() {
            let name = setting.name;
            if let Some(need) = setting.need
                && *value != Value::Switch(false)
                && !(need.is_met)(settings)
            {
                let what = need.what;
                let unmet = SettingError::UnmetNeed { name, what };
                if need.is_required {
                    return Err(unmet);
                }
                warnings.push(format!("{unmet}."));
            }
            if let Some(Setting { name: other, .. }) = self.overrider_of(setting) {
                warnings.push(format!("`{name}` is not used, since `{other}` is given."));
            }
        }
        Ok(warnings)
    }
}
